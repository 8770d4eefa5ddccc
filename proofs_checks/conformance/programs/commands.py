"""A program under test as a process: no shell, a limit on its time and its output, and nothing left running."""

import contextlib
import os
import selectors
import signal
import subprocess
import time
from collections.abc import Callable, Sequence

from proofs_checks.conformance.programs.output import Output
from proofs_checks.conformance.programs.protocol import (
    STDERR_BYTES,
    Fault,
    ProgramError,
    Reply,
    Request,
    UnpairedError,
    request_text,
)
from proofs_checks.validation.answers.forms import Form
from proofs_checks.validation.spelling import option
from reference import InputError

OUTPUT_BYTES = 4 * 2**20
_TICK = 0.05
"""Seconds between looks at whether the process has ended while a child of its own keeps the pipes open."""


class Command:
    """Started once for each run, or with `stream` once for all, to answer a line for each line."""

    def __init__(self, words: Sequence[str], *, stream: bool = False) -> None:
        if os.name != "posix":
            raise InputError("running a command needs a POSIX system; a Python function can be tested anywhere")
        self.words, self.is_stream = list(words), stream
        self._running: _Process | None = None
        self._keyed = False

    def ask(self, request: Request, timeout: float, form: Form) -> Reply:
        text, output = request_text(*request).encode(), Output(request, form, keyed=self._keyed)
        try:
            process = self._running = self._running or _Process(self.words, output)
            answer = process.line(text, timeout, output) if self.is_stream else process.whole_output(text, timeout)
        except BaseException:
            self.close()
            raise
        if not self.is_stream:
            self.close()
        self._keyed = output.keyed
        return Reply(answer, process.stderr, tuple(output.skipped))

    def confirm_pairing(self, timeout: float) -> None:
        try:
            if self._running:
                self._running.run_out(timeout)
        finally:
            self.close()

    def close(self) -> None:
        if self._running:
            self._running.end()
            self._running = None


class _Process:
    def __init__(self, words: list[str], reading: Output) -> None:
        self.reading, self.written = reading, 0
        pipe = subprocess.PIPE
        try:
            self.child = subprocess.Popen(
                words, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except (OSError, ValueError) as error:
            hint = "; no shell is used, so give each word of the command by itself" if " " in words[0] else ""
            raise InputError(f"{words[0]}: cannot be started: {getattr(error, 'strerror', error)}{hint}") from None
        assert self.child.stdin and self.child.stdout and self.child.stderr  # noqa: PT018
        self.input, self.output, self.errors = self.child.stdin, self.child.stdout, self.child.stderr
        self.received = {self.output: bytearray(), self.errors: bytearray()}
        self.selector = selectors.DefaultSelector()
        os.set_blocking(self.input.fileno(), False)
        for stream in self.received:
            self.selector.register(stream, selectors.EVENT_READ)

    @property
    def stderr(self) -> str:
        return self.received[self.errors].decode("utf-8", "replace")

    def whole_output(self, request: bytes, timeout: float) -> bytes:
        self._exchange(request, timeout, lambda: False, last=True)
        if self.child.returncode:
            raise self._failure("crash", self._ending())
        if not self.received[self.output].strip():
            raise self._failure("unreadable", "the program wrote nothing on standard output")
        try:
            return self.reading.only_answer(bytes(self.received[self.output]))
        except InputError as error:
            raise self._failure("unreadable", str(error)) from None

    def line(self, request: bytes, timeout: float, reading: Output) -> bytes:
        """The next line that is an answer. Whatever came before the request cannot be its answer."""
        self._pump(0)
        self._no_surplus()
        reading.skipped, self.reading, self.written = self.reading.skipped_since_answer, reading, 0
        self.received[self.errors].clear()
        try:
            self._exchange(request, timeout, lambda: reading.take_lines(self.received[self.output]), last=False)
        except ProgramError as error:
            if error.fault != "hang" or reading.likeliest is None:
                raise
            raise self._failure("unreadable", f"{error}, and of the lines that it wrote {reading.objection}") from None
        if not reading.take_lines(self.received[self.output]):
            hint = "" if self.child.returncode else f"; with {option('stream')} it must answer every line"
            raise self._failure("crash", f"{self._ending()} before it had answered with a whole line{hint}")
        assert reading.answer is not None
        return reading.answer

    def run_out(self, timeout: float) -> None:
        """End the input. If the program is behind, the answer to the last input is still to come."""
        with contextlib.suppress(ProgramError):
            self._exchange(b"", timeout, lambda: False, last=True)
        self.received[self.output] += b"\n"
        self._no_surplus()

    def _no_surplus(self) -> None:
        if self.reading.has_another_answer(self.received[self.output]):
            raise UnpairedError(self.stderr)

    def _exchange(self, request: bytes, timeout: float, done: Callable[[], bool], *, last: bool) -> None:
        """Write the request and read, until `done` or until the process has ended."""
        deadline = time.monotonic() + timeout
        while not done():
            request = self._write(request)
            if last and not request:
                self.input.close()
            if self.child.poll() is not None or not self.selector.get_map():
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self.child.wait(_TICK)
                    self._kill()
                    while self._pump(0) and time.monotonic() < deadline + 1:
                        pass
                    return
            else:
                self._pump(0.001 if request else _TICK)
            if time.monotonic() > deadline and not done() and self.child.poll() is None:
                raise self._failure("hang", f"the program gave no answer within {timeout:g} s")

    def _write(self, request: bytes) -> bytes:
        """What is left to write."""
        try:
            return request and request[os.write(self.input.fileno(), request) :]
        except BlockingIOError:
            return request
        except BrokenPipeError:  # it does not read; how it ends will say more
            return b""

    def _pump(self, seconds: float) -> bool:
        """Read what is ready, and say whether anything was."""
        ready = self.selector.select(seconds) if self.selector.get_map() else []
        for key, _ in ready:
            if chunk := os.read(key.fd, 2**16):
                self.received[self.output if key.fileobj is self.output else self.errors] += chunk
                self.written += len(chunk) * (key.fileobj is self.output)
            else:
                self.selector.unregister(key.fileobj)
        del self.received[self.errors][:-STDERR_BYTES]
        if self.written > OUTPUT_BYTES:
            raise self._failure("unreadable", f"the program wrote more than {OUTPUT_BYTES} bytes, the limit")
        return bool(ready)

    def _ending(self) -> str:
        status = self.child.returncode
        if status < 0:
            return f"the program was ended by signal {-status} ({signal.strsignal(-status)})"
        return f"the program exited with status {status}"

    def _failure(self, fault: Fault, detail: str) -> ProgramError:
        output = bytes(self.reading.taken + self.received[self.output][:STDERR_BYTES])[:STDERR_BYTES]
        return ProgramError(fault, detail, self.stderr, output.decode("utf-8", "replace"))

    def _kill(self) -> None:
        """The process and all that it started, unless they left its group."""
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self.child.pid, signal.SIGKILL)

    def end(self) -> None:
        self._kill()
        self.child.kill()
        self.child.wait()
        self.selector.close()
        for stream in (self.input, self.output, self.errors):
            stream.close()
