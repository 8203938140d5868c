"""What a solve may spend: seconds, steps, threads and random numbers.

Three units recur:

- A pass is the time to visit every vertex and every entry of a graph once. Work that cannot be
  paused has its cost in passes, and is begun only if the clock grants that many. A higher cost
  keeps time limits more surely, and skips more of the work that would have fitted.
- Work counts the entries that a kernel looks at. Unlike time it repeats exactly, so searches take
  turns by it.
- A share is a part of a whole, from 0 to 1.
"""
