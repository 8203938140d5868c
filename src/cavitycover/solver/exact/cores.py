"""Core-guided search for a lightest cover: the OLL algorithm of Morgado, Dodaro and Marques-Silva.

The solver is asked to satisfy all the soft clauses of `encoding`. If it cannot, it names an
unsatisfiable core: some of them, of which at least one must be broken. Their least price is then
certain to be paid, and moves into the bound. In return comes a new soft clause, that no second one
be broken. So the bound holds at every moment, and a model that satisfies all is a lightest cover.

A soft clause goes by its selector, a literal that the solver assumes in order to enforce it. Only
covers below a given weight are of interest, so one whose price would reach that becomes hard.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from pysat.card import ITotalizer

from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.packing import Packing
from cavitycover.solver.exact.cadical import Sat
from cavitycover.solver.exact.encoding import Encoding, PlainEncoding
from cavitycover.solver.exact.pausing import Pausable
from cavitycover.solver.search.engine import Outcome


class CoreTuning(NamedTuple):
    """How cores are collected, and the cost of that."""

    # Tidying the formula pays in one long search, and not in the many short ones for cores. Nor
    # does chronological backtracking.
    sat_options: tuple[tuple[str, int], ...] = (("inprocessing", 0), ("chrono", 0))
    # A core is shrunk if it has at most this many clauses, by one short search for each. Small
    # cores keep the later ones easy.
    largest_shrunk_core: int = 100
    # Each level of soft clauses reaches down to its top price divided by this. Narrow levels give
    # cores with high prices, and need more calls.
    price_ratio_per_level: int = 2
    # The work that each of these costs. They keep slices equal in time.
    encoding_entry_work: int = 60
    soft_clause_work: int = 1000
    counter_input_work: int = 3000
    model_variable_work: int = 100


TUNING = CoreTuning()


class _AtMost(NamedTuple):
    """The soft clause that no more than `broken` of those in a core be broken."""

    counter: ITotalizer  # its output rhs[k] is true if more than k are
    broken: int
    price: int


class Cores:
    """An instance's clauses, and the cores that have been paid for so far.

    Attributes
    ----------
    to_beat : int
        Only lighter covers are of interest. The holder may lower it at any pause.
    paid : int
        The weight that every such cover is known to have.
    """

    def __init__(self, encoding: PlainEncoding, to_beat: int) -> None:
        self.to_beat = to_beat
        self.paid = encoding.packing.bound
        self._encoding = encoding
        needs_cores = to_beat > self.paid + 1  # otherwise every clause is hard
        self._sat = Sat(encoding.n_variables, dict(TUNING.sat_options) if needs_cores else {})
        self._prices: dict[int, int] = {}  # of the soft clauses, by their selectors
        self._counted: dict[int, _AtMost] = {}  # those on cores, until the next one is made
        self._unrelaxed: list[tuple[list[int], int]] = []  # cores and their prices

    def collect(
        self, has_ended: Callable[[], bool], on_cover: Callable[[np.ndarray], None] | None = None
    ) -> Pausable[None]:
        """Collect cores among the dearest clauses until the rest can be satisfied, then widen.

        `on_cover` gets each cover that is met on the way.
        """
        n_entries = self._encoding.instance.graph.n_entries
        yield Outcome(steps=0, work=TUNING.encoding_entry_work * n_entries)
        yield from self._load()
        least_price = max(self._prices.values(), default=0) // TUNING.price_ratio_per_level
        while not has_ended():
            self._harden()
            if not (yield from self._sat.solve(self._selectors_from(least_price))):
                core = yield from self._shrunk(self._sat.core())
                self._pay_for(core)
                continue
            if on_cover is not None:
                on_cover(self._encoding.cover_of(self._sat.model()))
                yield Outcome(steps=0, work=TUNING.model_variable_work * self._sat.n_variables)
            if self._unrelaxed:
                yield from self._relax_cores()
            else:
                cheaper = [price for price in self._prices.values() if price < least_price]
                assert cheaper or has_ended()  # a model that satisfies all weighs what is paid
                least_price = max(cheaper, default=0) // TUNING.price_ratio_per_level

    def harden_all(self) -> Pausable[None]:
        """Once `paid` is just below `to_beat`, leave only the models that weigh no more."""
        yield from self._relax_cores()
        self._harden()

    def cover_with(self, literals: list[int]) -> Pausable[np.ndarray | None]:
        """Return a cover that satisfies the hard clauses and these literals, or None."""
        if (yield from self._sat.solve(literals)):
            return self._encoding.cover_of(self._sat.model())
        return None

    def _load(self) -> Pausable[None]:
        yield from self._sat.add_all(self._encoding.hard_clauses)
        for clause, price in self._encoding.soft_clauses():
            if self.paid + price >= self.to_beat:
                self._sat.add(clause)
            else:
                selector = self._sat.new_variable()
                self._sat.add([-selector, *clause])
                self._prices[selector] = price
            yield Outcome(steps=0, work=TUNING.soft_clause_work)

    def _selectors_from(self, least_price: int) -> list[int]:
        return [selector for selector, price in self._prices.items() if price >= least_price]

    def _harden(self) -> None:
        """Make hard the soft clauses that no cover of interest can break."""
        for selector in self._selectors_from(self.to_beat - self.paid):
            self._sat.add([selector])
            del self._prices[selector]

    def _shrunk(self, core: list[int]) -> Pausable[list[int]]:
        """Return the core without the clauses that a short search shows to be needless."""
        if len(core) > TUNING.largest_shrunk_core:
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
            self.paid = self.to_beat
            return
        price = min(self._prices[selector] for selector in core)
        self.paid += price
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
        return Outcome(steps=0, work=TUNING.counter_input_work * len(counter.lits))

    def _add_from(self, counter: ITotalizer, clauses: list[list[int]]) -> None:
        self._sat.n_variables = max(self._sat.n_variables, counter.top_id)
        for clause in clauses:
            self._sat.add(clause)


class CoreSearch:
    """A search that can be paused, for a cover that is lighter than `to_beat`.

    Attributes
    ----------
    cover : bool array or None
        The lightest that has been found, if any is below the weight to beat.
    """

    def __init__(self, instance: Instance, packing: Packing, to_beat: int) -> None:
        self.cover: np.ndarray | None = None
        self._instance = instance
        self._cores = Cores(Encoding(instance, packing), to_beat)

    @property
    def bound(self) -> int:
        """No cover is lighter than this."""
        return min(self._cores.paid, self._cores.to_beat)

    @property
    def has_ended(self) -> bool:
        """Whether it is proven that no cover is lighter than the weight to beat."""
        return self._cores.paid >= self._cores.to_beat

    def beat(self, weight: int) -> None:
        """From now on, look only for covers that are lighter than that."""
        self._cores.to_beat = min(self._cores.to_beat, weight)

    def run(self) -> Pausable[None]:
        """Search to the end. At each pause, hand back the bound and the best cover."""
        for cost in self._cores.collect(lambda: self.has_ended, self._consider):
            yield cost._replace(cover=self.cover, bound=self.bound)
            if self.has_ended:
                return
        yield Outcome(steps=0, cover=self.cover, bound=self.bound)

    def _consider(self, cover: np.ndarray) -> None:
        weight = self._instance.weight_of(cover)
        if weight < self._cores.to_beat:
            self.cover = cover
            self.beat(weight)
