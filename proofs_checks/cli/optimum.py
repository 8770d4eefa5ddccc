"""`nsw optimum`."""

import argparse

from proofs_checks.cli import console
from proofs_checks.cli.certified import add_result_arguments, checked, deliver
from proofs_checks.cli.inputs import add_instance_arguments, instance_paths, load_instance
from proofs_checks.cli.outputs import check_destinations
from proofs_checks.cli.report import optimum_report
from reference import optimum
from reference.watch import Watch


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_instance_arguments(parser)
    add_result_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    check_destinations([arguments.output], instance_paths(arguments))
    reading = load_instance(arguments)
    with console.progress() as progress:
        watch = Watch(arguments.time_limit)
        result = optimum(reading.instance, time_limit=arguments.time_limit, progress=progress)
        result, certified = checked(result, arguments, watch, progress)
    return deliver(arguments, certified, reading.notes, optimum_report(result), result.stopped)
