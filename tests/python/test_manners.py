"""The searches here would take years, so a test that ends has shown that they stopped."""

import os
import signal
import subprocess
import sys
import threading
import time

import pytest
import seesaw_kplex as sk

HARD = sk.Graph("keller5")


class Mine(Exception):
    pass


def python(code, **options):
    return subprocess.Popen([sys.executable, "-c", "import seesaw_kplex as sk\n" + code], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)


def finish(process):
    try:
        process.wait(timeout=60)
    finally:
        process.kill()
    return process.communicate()


def threads():
    return set(os.listdir("/proc/self/task"))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize("call", [
    "sk.solve('keller5', 4, threads=2)",
    "sk.solve('keller5', 4, host='disemkp', bound=Idle)",
    "sk.count_kplexes('keller5', 4, threads=2)",
    "next(sk.maximal_kplexes('keller5', 4, 100))",
    "sk.forecast('keller5', 4, effort=1000)",
    "sk.Graph('-')",
])
def test_ctrl_c_raises_keyboard_interrupt(call):
    process = python(f"""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
class Idle(sk.Bound):
    def apply(self, node): pass
try:
    print(flush=True)
    {call}
except KeyboardInterrupt:
    print(sk.solve([(1, 2)]).size)
""", stdin=subprocess.PIPE)
    process.stdout.readline()
    time.sleep(0.3)
    process.send_signal(signal.SIGINT)
    assert finish(process) == ("2\n", "") and process.returncode == 0


@pytest.mark.parametrize("code", [
    "groups = sk.maximal_kplexes('keller5', 2, threads=2); next(groups)",
    "import threading, time\n"
    "threading.Thread(target=sk.solve, args=('keller5', 4), daemon=True).start(); time.sleep(0.2)",
])
def test_the_interpreter_exits_during_a_search(code):
    process = python(code)
    assert finish(process) == ("", "") and process.returncode == 0


@pytest.mark.parametrize("search", [sk.solve, sk.count_kplexes])
def test_another_thread_runs_and_can_cancel(search):
    cancel = threading.Event()
    threading.Timer(0.1, cancel.set).start()
    assert search(HARD, 4, cancel=cancel).status == "cancelled"


def test_progress_comes_on_the_callers_thread():
    reports = []
    result = sk.solve("keller4", 2, threads=2,
                      on_progress=lambda report: reports.append((threading.get_ident(), report)))
    assert {thread for thread, _ in reports} == {threading.get_ident()}
    assert reports[-1][1].size == result.size == 15


def test_an_exception_comes_back_as_itself():
    error = Mine()

    def fail(*_):
        raise error

    failing = type("Failing", (sk.Bound,), {"apply": fail})
    for call in (lambda: sk.solve(HARD, 4, threads=2, on_progress=fail),
                 lambda: sk.count_kplexes(HARD, 4, on_progress=fail),
                 lambda: sk.solve(HARD, 4, host="disemkp", bound=failing),
                 lambda: sk.forecast("keller4", 4, host="disemkp", bound=failing, effort=0.1)):
        with pytest.raises(Mine) as caught:
            call()
        assert caught.value is error


def test_listing_is_lazy_and_stops_when_dropped_or_closed():
    before = threads()
    groups = sk.maximal_kplexes(HARD, 2)
    assert threads() <= before
    assert sk.is_kplex(HARD, next(groups), 2)
    assert threads() - before
    del groups
    wait_until(lambda: threads() <= before)

    with sk.maximal_kplexes(HARD, 2) as groups:
        next(groups)
    wait_until(lambda: threads() <= before)
    assert (groups.status, list(groups)) == ("stopped", [])


@pytest.mark.parametrize("action, said", [
    ("groups.close()", ""), ("del groups", ""), ("list(groups)", "before this process was forked")])
def test_a_forked_child_is_not_held_by_an_open_listing(action, said):
    process = python(f"""
import os, signal
groups = sk.maximal_kplexes('keller5', 2)
next(groups)
if os.fork() == 0:
    signal.alarm(30)
    try:
        {action}
    except RuntimeError as error:
        print(error, flush=True)
    os._exit(sk.solve([(1, 2)]).size)
print(os.waitstatus_to_exitcode(os.wait()[1]), sk.is_kplex('keller5', next(groups)))
""")
    output = finish(process)[0]
    assert said in output and output.endswith("2 True\n")


def test_listing_waits_for_a_slow_reader():
    reports = []
    groups = sk.maximal_kplexes(HARD, 1, on_progress=reports.append)
    for read, _ in enumerate(groups):
        if read == 0:
            time.sleep(0.6)
        if reports:
            break
    assert reports[0].total < read + 20_000
