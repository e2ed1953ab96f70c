"""A Celery command that ends with the process that started it, even if that one is killed."""

import os
import signal
import threading

from celery.__main__ import main


def _end_with_parent(pipe: int) -> None:
    # The parent never writes, so this returns only when its end of the pipe is gone.
    os.read(pipe, 1)
    os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, args=[os.dup(0)], daemon=True).start()
    main()
