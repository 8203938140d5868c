"""Core-guided search for a lightest cover: the OLL algorithm of Morgado, Dodaro and Marques-Silva.

The solver is asked to satisfy all the soft clauses of `encoding`. If it cannot, it names an
unsatisfiable core: some of them, of which at least one must be broken. Their least price is then
certain to be paid, and moves into the bound. In return comes a new soft clause, that no second one
be broken. So the bound holds at every moment, and a model that satisfies all is a lightest cover.

A soft clause goes by its selector, a literal that the solver assumes in order to enforce it. Only
covers below a given weight are of interest, so one whose price would reach that becomes hard.
"""

from typing import NamedTuple

import numpy as np
from pysat.card import ITotalizer

from cavitycover.solver import tuning
from cavitycover.solver.bounds.packing import Packing
from cavitycover.solver.engine import Outcome
from cavitycover.solver.exact.cadical import Sat
from cavitycover.solver.exact.encoding import Encoding, PlainEncoding
from cavitycover.solver.exact.pausing import Pausable
from cavitycover.solver.instance import Instance


class _AtMost(NamedTuple):
    """The soft clause that no more than `broken` of those in a core be broken."""

    counter: ITotalizer  # its output rhs[k] is true if more than k are
    broken: int
    price: int


class CoreSearch:
    """A search that can be paused, for a cover that is lighter than `to_beat`.

    Attributes
    ----------
    to_beat : int
        The holder may lower it at any pause, and so does each cover that is found.
    cover : bool array or None
        The lightest that has been found, if any is below the weight to beat.
    """

    def __init__(
        self,
        instance: Instance,
        packing: Packing,
        to_beat: int,
        encoding: type[PlainEncoding] = Encoding,
    ) -> None:
        self.to_beat = to_beat
        self.cover: np.ndarray | None = None
        self._instance = instance
        self._encoding = encoding(instance, packing)
        needs_cores = to_beat > packing.bound + 1  # otherwise every clause is hard
        options = tuning.OPTIONS_FOR_CORES if needs_cores else {}
        self._sat = Sat(self._encoding.n_variables, options)
        self._paid = packing.bound  # by every cover below `to_beat`
        self._prices: dict[int, int] = {}  # of the soft clauses, by their selectors
        self._counted: dict[int, _AtMost] = {}  # those on cores, until the next one is made
        self._unrelaxed: list[tuple[list[int], int]] = []  # cores and their prices

    @property
    def bound(self) -> int:
        """No cover is lighter than this."""
        return min(self._paid, self.to_beat)

    @property
    def has_ended(self) -> bool:
        """Whether it is proven that no cover is lighter than `to_beat`."""
        return self._paid >= self.to_beat

    def run(self) -> Pausable[None]:
        """Search to the end. At each pause, hand back the bound and the best cover."""
        for cost in self._search():
            yield cost._replace(cover=self.cover, bound=self.bound)
            if self.has_ended:
                return
        yield Outcome(steps=0, cover=self.cover, bound=self.bound)

    def _search(self) -> Pausable[None]:
        """Collect cores among the dearest clauses until the rest can be satisfied, then widen."""
        yield Outcome(steps=0, work=tuning.ENCODING_ENTRY_WORK * self._instance.graph.n_entries)
        yield from self._load()
        least_price = max(self._prices.values(), default=0) // tuning.PRICE_RATIO_PER_LEVEL
        while not self.has_ended:
            self._harden()
            if not (yield from self._sat.solve(self._selectors_from(least_price))):
                core = yield from self._shrunk(self._sat.core())
                self._pay_for(core)
                continue
            yield self._take_model()
            if self._unrelaxed:
                yield from self._relax_cores()
            else:
                cheaper = [price for price in self._prices.values() if price < least_price]
                assert cheaper or self.has_ended  # a model that satisfies all weighs the bound
                least_price = max(cheaper, default=0) // tuning.PRICE_RATIO_PER_LEVEL

    def _load(self) -> Pausable[None]:
        yield from self._sat.add_all(self._encoding.hard_clauses)
        for clause, price in self._encoding.soft_clauses():
            if self._paid + price >= self.to_beat:
                self._sat.add(clause)
            else:
                selector = self._sat.new_variable()
                self._sat.add([-selector, *clause])
                self._prices[selector] = price
            yield Outcome(steps=0, work=tuning.SOFT_CLAUSE_WORK)

    def _selectors_from(self, least_price: int) -> list[int]:
        return [selector for selector, price in self._prices.items() if price >= least_price]

    def _harden(self) -> None:
        """Make hard the soft clauses that no cover of interest can break."""
        for selector in self._selectors_from(self.to_beat - self._paid):
            self._sat.add([selector])
            del self._prices[selector]

    def _shrunk(self, core: list[int]) -> Pausable[list[int]]:
        """Return the core without the clauses that a short search shows to be needless."""
        if len(core) > tuning.LARGEST_SHRUNK_CORE:
            return core
        for selector in sorted(core, key=self._prices.__getitem__):
            if len(core) > 1 and selector in core:
                others = [other for other in core if other != selector]
                if (yield from self._sat.refutes_quickly(others)):
                    core = self._sat.core()
        return core

    def _pay_for(self, core: list[int]) -> None:
        """Move a core's least price into the bound. An empty core shows that there is no cover."""
        if not core:
            self._paid = self.to_beat
            return
        price = min(self._prices[selector] for selector in core)
        self._paid += price
        for selector in core:
            self._prices[selector] -= price
            if not self._prices[selector]:
                del self._prices[selector]
        self._unrelaxed.append((core, price))

    def _relax_cores(self) -> Pausable[None]:
        """Add the soft clauses that the cores have earned. Waiting until now keeps cores small."""
        for core, price in self._unrelaxed:
            for selector in core:
                if at_most := self._counted.pop(selector, None):
                    yield self._add_soft(at_most._replace(broken=at_most.broken + 1))
            if len(core) == 1:
                self._sat.add([-core[0]])
            else:
                yield self._add_soft(_AtMost(self._new_counter(core), 1, price))
        self._unrelaxed.clear()

    def _new_counter(self, core: list[int]) -> ITotalizer:
        counter = ITotalizer(
            [-selector for selector in core], ubound=1, top_id=self._sat.n_variables
        )
        self._add_from(counter, counter.cnf.clauses)
        return counter

    def _add_soft(self, at_most: _AtMost) -> Outcome:
        counter, broken, price = at_most
        if broken < len(counter.lits):
            n_known = len(counter.cnf.clauses)
            counter.increase(ubound=broken, top_id=self._sat.n_variables)
            self._add_from(counter, counter.cnf.clauses[n_known:])
            selector = -counter.rhs[broken]
            self._prices[selector] = price
            self._counted[selector] = at_most
        return Outcome(steps=0, work=tuning.COUNTER_INPUT_WORK * len(counter.lits))

    def _add_from(self, counter: ITotalizer, clauses: list[list[int]]) -> None:
        self._sat.n_variables = max(self._sat.n_variables, counter.top_id)
        for clause in clauses:
            self._sat.add(clause)

    def _take_model(self) -> Outcome:
        cover = self._encoding.cover_of(self._sat.model())
        weight = self._instance.weight_of(cover)
        if weight < self.to_beat:
            self.cover = cover
            self.to_beat = weight
        return Outcome(steps=0, work=tuning.MODEL_VARIABLE_WORK * self._sat.n_variables)
