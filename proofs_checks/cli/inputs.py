"""The arguments of every command that reads an instance."""

import argparse

from reference.formats.reading import Reading, read_instance


def add_instance_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the instance, or - for standard input")
    parser.add_argument("--weights", metavar="2,1,1", help="replace the file's weights")


def load_instance(arguments: argparse.Namespace) -> Reading:
    reading = read_instance(arguments.file)
    if arguments.weights is None:
        return reading
    instance = reading.instance.with_weights(arguments.weights.split(","))
    return Reading(instance, (*reading.notes, "The weights are those of --weights."))
