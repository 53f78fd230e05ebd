"""Makes poll() behave as on macOS, where it does not report that the other end of a named pipe was closed.

Python runs this file at its start if the folder is on PYTHONPATH.
"""

import select
import time

HANG_UPS = select.POLLHUP | select.POLLERR
real_poll = select.poll


class Poll:
    def __init__(self):
        self.real = real_poll()
        self.register = self.real.register

    def poll(self, milliseconds):
        deadline = time.monotonic() + milliseconds / 1000
        while True:
            reported = self.real.poll(max(1000 * (deadline - time.monotonic()), 0))
            events = [(fd, event & ~HANG_UPS) for fd, event in reported if event & ~HANG_UPS]
            if events or time.monotonic() >= deadline:
                return events
            time.sleep(0.001)


select.poll = Poll
