"""Cleans up after a test run, however it ends: a killed run reaches no fixture's teardown."""

import subprocess


class Keeper:
    """Runs a shell script when its standard input closes, which the end of this process also brings about."""

    def __init__(self, script, *arguments, **options):
        self._process = subprocess.Popen(
            ["sh", "-c", f"read _; {script}", "keeper", *map(str, arguments)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # out of reach of a signal to the run's process group
            **options,
        )

    def run(self):
        self._process.stdin.close()
        self._process.wait()

    def dismiss(self):
        self._process.kill()
        self.run()
