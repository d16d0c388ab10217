"""What the system tests share. EBNF2SVG names the program."""

import os
import resource
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.environ["EBNF2SVG"]
PROJECT = Path(__file__).resolve().parents[2]
TIME_CAP = 120  # Against hangs; speed is for tools/bench to show.


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def small_stack():
    capped()
    resource.setrlimit(resource.RLIMIT_STACK, (512 << 10, 512 << 10))


def run(*arguments, **options):
    options.setdefault("preexec_fn", capped)
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([PROGRAM, *arguments], stderr=subprocess.PIPE, text=True, timeout=TIME_CAP, **options)


def output_of(*command):
    result = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=TIME_CAP)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr
    return result.stdout


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    return subprocess.run(["git", *identity, *arguments], check=True, capture_output=True, text=True).stdout


def wait_until(holds):
    deadline = time.monotonic() + TIME_CAP
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def unpacked_package(folder):
    """The .deb, and its usr folder."""
    output_of("cpack", "--config", Path(PROGRAM).parent / "CPackConfig.cmake", "-B", folder)
    [package] = folder.glob("*.deb")
    output_of("dpkg-deb", "--extract", package, folder / "root")
    return package, folder / "root/usr"


def many_rules(count, word="x"):
    return "".join(f"r{i} = '{word}', r{i + 1};\n" for i in range(count))


class InFreshFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def succeeds(self, *arguments, **options):
        result = run(*arguments, **options)
        self.assertEqual(result.returncode, 0, result.stderr[:2000])
        return result

    def fails(self, message, *arguments, **options):
        result = run(*arguments, **options)
        self.assertEqual(result.returncode, 2, result.stderr[:2000])
        self.assertIn(message, result.stderr)
        return result

    def watch(self, *arguments, stderr=subprocess.DEVNULL):
        """Runs the program with --watch until the test ends."""
        process = subprocess.Popen([PROGRAM, *arguments, "--watch"], stderr=stderr)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process
