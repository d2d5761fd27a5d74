"""The shape of the source tree: who may include whom."""
import graphlib
import re
import unittest
from pathlib import PurePosixPath

from harness import SOURCE, main

# Each of these may include only itself and those before it.
LAYERS = ["src", "data-build", "ui"]
LINUX_ONLY = re.compile(r'\b(flock|pipe2|posix_spawnp?|sched_getaffinity|madvise|mallopt|sync_file_range|statvfs|'
                        r'inotify_\w+|eventfd|prctl)\(|"/(proc|sys)/')
FILES = {str(path.relative_to(SOURCE)): path.read_text() for layer in LAYERS for path in (SOURCE / layer).rglob("*.[ch]")}
INCLUDES = [(name, header) for name, text in FILES.items() for header in re.findall(r'^#include "(.+)"', text, re.M)]


def module(name):
    """A source file and its header count as one."""
    return name[:-2]


def folder(name):
    return str(PurePosixPath(name).parent)


def subtree(name):
    """src/db for everything under it, and likewise for the other folders of that depth."""
    return "/".join(PurePosixPath(name).parent.parts[:2])


def find_circle(includes, group):
    graph = {}
    for name, header in includes:
        if group(name) != group(header):
            graph.setdefault(group(name), set()).add(group(header))
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return " includes ".join(reversed(error.args[1]))
    return None


class Structure(unittest.TestCase):
    maxDiff = None

    def test_a_circle_would_be_found(self):
        self.assertGreater(len(INCLUDES), 100)
        includes = [("a/one.c", "b/two.h"), ("b/two.c", "a/three.h")]
        self.assertIsNone(find_circle(includes, module))
        self.assertIsNotNone(find_circle(includes, folder))

    def test_no_files_include_each_other_in_a_circle(self):
        self.assertIsNone(find_circle(INCLUDES, module))

    def test_no_folders_include_each_other_in_a_circle(self):
        self.assertIsNone(find_circle(INCLUDES, folder))
        self.assertIsNone(find_circle(INCLUDES, subtree))

    def test_no_layer_includes_a_later_one(self):
        def layer(name):
            return LAYERS.index(name.split("/")[0])
        self.assertEqual([pair for pair in INCLUDES if layer(pair[1]) > layer(pair[0])], [])

    def test_only_the_builder_sees_inside_the_database(self):
        """Also through other headers, such as the builder's own."""
        def reached(name, seen):
            for header in re.findall(r'^#include "(.+)"', FILES[name], re.M):
                if header not in seen:
                    seen.add(header)
                    reached(header, seen)
            return seen
        outside = [name for name in FILES if not name.startswith(("src/db/", "data-build/"))]
        self.assertEqual([name for name in outside
                          if any(header.startswith("src/db/") and header != "src/db/db.h" for header in reached(name, set()))], [])

    def test_calls_that_only_linux_has_are_in_one_folder(self):
        self.assertEqual([name for name, text in FILES.items() if LINUX_ONLY.search(text) and folder(name) != "src/platform"], [])

    def test_no_two_headers_have_the_same_guard(self):
        guards = [re.search(r"^#ifndef (\w+)", text, re.M)[1] for name, text in FILES.items() if name.endswith(".h")]
        self.assertEqual({guard for guard in guards if guards.count(guard) > 1}, set())

    def test_every_source_file_is_built_and_distributed(self):
        listed = ((SOURCE / "sources.am").read_text() + (SOURCE / "Makefile.am").read_text()).split()
        self.assertEqual([name for name in FILES if name not in listed], [])


main()
