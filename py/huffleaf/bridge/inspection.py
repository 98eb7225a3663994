"""The page's questions about a coded file, answered by inspecting the file itself.

Each names the file (`subject`) and how many steps of its inspection the page has seen. A worker
that is new, or has dropped the inspection, starts again, and answers None until it has caught up.
"""

import gc
from array import array
from collections.abc import Callable
from functools import wraps
from typing import Any

from ..analysis.costs import code_bits, optimal_bits
from ..analysis.export import table_as_csv, table_as_dot
from ..analysis.incremental import IncrementalInspection
from ..analysis.labels import printable
from ..analysis.views import has_tree
from ..formats.description import Block, FileDescription
from ..formats.output_limit import OutputLimit
from ..formats.random_access import RandomAccessFile

_KEPT = 2  # inspections
_SLICE = 0.06  # seconds; other work waits for a call to end

_Answer = tuple[Any, bytes]
_inspections: dict[int, IncrementalInspection] = {}


def _question(answer: Callable[..., _Answer]) -> Callable[..., _Answer]:
    """Make a bridge call of a function that takes an inspection which has caught up."""

    @wraps(answer)
    def ask(
        table_file: bytes, file: RandomAccessFile, subject: dict[str, Any], steps: int, **rest: int
    ) -> _Answer:
        # Out of the store meanwhile: if the file cannot be read, the inspection is of no more use.
        inspection = _inspections.pop(subject["key"], None)
        while len(_inspections) >= _KEPT:
            if not _inspections.pop(next(iter(_inspections))).done:
                gc.collect()  # its generator refers back to it, and holds megabytes
        if not inspection:
            output_limit, alphabet = OutputLimit(subject["limit"]), subject["alphabet"]
            description = FileDescription(
                subject["format"], output_limit, table_file=table_file, alphabet=alphabet
            )
            inspection = IncrementalInspection(file, description)
        if inspection.steps < steps and not inspection.done:
            inspection.advance(_SLICE)
        _inspections[subject["key"]] = inspection
        return (
            answer(inspection, **rest)
            if inspection.steps >= steps or inspection.done
            else (None, b"")
        )

    return ask


@_question
def overview(inspection: IncrementalInspection, since: int) -> _Answer:
    """All that is known so far, but for the blocks before `since`."""
    description = inspection.description
    return {
        "steps": inspection.steps,
        "offset": inspection.offset,
        "done": inspection.done,
        "skimming": description.skimming,
        "problem": inspection.problem,
        "summary": description.summary,
        "notes": list(map(printable, description.notes)),
        "parts": +description.parts,
        "tally": vars(inspection.totals),
        "pictured": description.heat is not None,
        "blocks": [_listed(block, description) for block in description.blocks[since:]],
    }, b""


def _listed(block: Block, description: FileDescription) -> dict[str, Any]:
    return {
        "kind": block.kind,
        "title": block.title,
        "member": printable(block.member),
        "main": description.is_main_member(block.member),
        "start": block.start,
        "size": block.size,
        "bits": block.bits,
        "has_tree": has_tree(block),
        "counted": all(table.counted for table in block.tables),
    }


@_question
def block(inspection: IncrementalInspection, number: int) -> _Answer:
    """A block's tables, each with its rows and its tree."""
    view = inspection.block(number)
    totals = view.totals()
    measures = {"symbols": totals.symbols, "payload_bits": totals.payload_bits + totals.extra_bits}
    shown = {index: view.table(index) for index, table in enumerate(view.tables) if table.codes}
    return {
        "coded_bits": view.block.coded_bits,
        "token_count": view.block.token_count if view.block.excerpt else 0,
        "selectors": list(view.block.selectors),
        "details": [
            {
                "number": index,
                "kind": view.block.kind,
                "role": table.source.kind,
                "title": table.source.title,
                "built_in": table.source.built_in,
                "counted": table.source.counted,
                "bits": code_bits(table.source),
                "optimal_bits": optimal_bits(table.source),
                "measures": measures,
                "table": table.table,
                "tree": table.tree,
            }
            for index, table in shown.items()
        ],
    }, b""


@_question
def replay(inspection: IncrementalInspection, number: int, table: int) -> _Answer:
    """A table's merges, with the rows and tree of only those symbols that occur."""
    view = inspection.block(number).table(table, used_only=True)
    return {"table": view.table, "tree": view.tree, "data": view.replay()}, b""


@_question
def window(inspection: IncrementalInspection, number: int, start: int, size: int) -> _Answer:
    """Some symbols of a block, beside their bits."""
    return inspection.block(number).table().window(start, size), b""


@_question
def csv(inspection: IncrementalInspection, number: int, table: int) -> _Answer:
    """A table as a CSV file."""
    return True, table_as_csv(inspection.block(number).table(table).table).encode()


@_question
def dot(inspection: IncrementalInspection, number: int, table: int) -> _Answer:
    """A table's tree as a Graphviz file."""
    return True, table_as_dot(inspection.block(number).table(table).table).encode()


@_question
def bits(inspection: IncrementalInspection, number: int, most: int) -> _Answer:
    """The first `most` bits of a block's payload, as text."""
    return True, inspection.block(number).table().bits(most).encode()


@_question
def heat(inspection: IncrementalInspection) -> _Answer:
    """A picture's heat map: its shape, and its cells as 32-bit floats."""
    found = inspection.description.heat
    assert found
    shape = {name: value for name, value in found._asdict().items() if name != "bits"}
    return shape, array("f", found.bits).tobytes()
