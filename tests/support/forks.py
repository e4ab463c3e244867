"""Real processes that start quickly, since each is forked from one that has already imported the product."""

import multiprocessing
import os
import sys


def fork(target, *arguments, env=None):
    """Runs `target(*arguments)` in the environment of this moment, with `env` added. Gives the started process."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["tests.support.warm", "tests.support.server"])
    process = context.Process(target=_run, args=(os.environ | (env or {}), target, arguments))
    process.start()
    return process


def _run(environment, target, arguments):
    os.environ.clear()
    os.environ.update(environment)
    sys.dont_write_bytecode = True  # a size limit would leave half a .pyc file
    target(*arguments)
