"""A numba dispatcher that compiles in about two thirds of the time, which is what a first launch waits for.

numba optimises every function, wraps it for Python and makes machine code of it, and then does all that again
within each caller. Here a kernel that another one calls is only translated, and optimised within its caller.
"""

import gc
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cache
from typing import Any, cast

from numba.core import codegen, compiler, event, registry, types
from numba.core.typing.templates import AbstractTemplate

from .kernel_cache import KernelCache


class _Library(codegen.JITCodeLibrary):  # type: ignore[misc]
    """The code of a kernel that Python calls. It is optimised as a whole, and not also function by function."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout


class _CalleeLibrary(_Library):
    """The code of a kernel that another calls. It never runs but as a part of that one."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Pipeline(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        kind = _CalleeLibrary if self.state.flags.no_compile else _Library
        self.state.library = kind(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        # Compiling makes millions of objects that live on, and searching them for garbage takes a tenth of the time.
        collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if collecting:
                gc.enable()


class Kernel(registry.CPUDispatcher):  # type: ignore[misc]
    """A function that is compiled on first use, with numba's `options`, and kept on disk."""

    def __init__(self, function: Callable[..., Any], **options: object) -> None:
        options |= {"nopython": True, "no_cfunc_wrapper": True}
        super().__init__(function, targetoptions=options, pipeline_class=_Pipeline)
        self._cache = KernelCache(function)
        signature = cache(self._translate)

        class Call(AbstractTemplate):  # type: ignore[misc]
            key = function

            def generic(self, arguments: tuple[Any, ...], keywords: object) -> Any:
                return None if keywords else signature(arguments)

            def get_impl_key(self, signature: Any) -> object:
                return function, signature.args

        self._callee = types.Function(Call)

    @property
    def _numba_type_(self) -> Any:
        """What numba takes this kernel for, where another kernel names it."""
        return self._callee

    def _translate(self, arguments: tuple[Any, ...]) -> Any:
        """Make the kernel ready for other kernels to call with those types, and return its signature."""
        flags = self.targetdescr.options.parse_as_flags(compiler.Flags(), self.targetoptions)
        flags.no_compile = flags.no_cpython_wrapper = True
        with event.trigger_event("numba:compile", {"dispatcher": self, "args": arguments}):
            done = compiler.compile_extra(
                self.typingctx,
                self.targetctx,
                self.py_func,
                arguments,
                None,
                flags,
                {},
                pipeline_class=_Pipeline,
            )
        self.targetctx.insert_user_function((self.py_func, arguments), done.fndesc, [done.library])
        return done.signature


def before_compiling(check: Callable[[], None]) -> AbstractContextManager[object]:
    """Return a context in which `check` is called before each function is compiled. It may wait, or raise."""

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, started: object) -> None:
            check()

        def on_end(self, ended: object) -> None:
            pass

    return cast(AbstractContextManager[object], event.install_listener("numba:compile", Listener()))
