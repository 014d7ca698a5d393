"""An IPython shell that runs cells as Jupyter does, but shows nothing and asks for nothing."""

import builtins
import getpass
from contextlib import nullcontext
from typing import Any

import matplotlib
from IPython.core.error import StdinNotImplementedError
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config


def _nothing(*args: Any, **kwargs: Any) -> None:
    return None


def _nobody_there(*args: Any, **kwargs: Any) -> str:
    raise StdinNotImplementedError


class SilentShell(InteractiveShell):
    ask_exit = showtraceback = showsyntaxerror = enable_gui = init_virtualenv = _nothing

    def enable_matplotlib(self, gui: str | None = None) -> tuple[None, str]:
        return None, "agg"

    def _tee(self, channel: str) -> Any:
        """IPython 9 keeps all that is printed, so a flood would fill the memory."""
        return nullcontext()


def silent_shell() -> Any:
    """For a process that does nothing else, since it changes Matplotlib and the builtins."""
    from matplotlib import pyplot

    # A backend with windows would wait for someone to close them.
    pyplot.switch_backend("agg")
    matplotlib.use = pyplot.switch_backend = _nothing
    builtins.input = getpass.getpass = _nobody_there

    settings = Config(HistoryManager={"enabled": False})  # it has a thread, which a fork would lose
    shell: Any = SilentShell.instance(config=settings, ast_node_interactivity="none")
    shell.display_formatter.format = lambda *args, **kwargs: ({}, {})  # so no picture is ever drawn
    shell.push(dict.fromkeys(("exit", "quit"), _nothing))
    return shell
