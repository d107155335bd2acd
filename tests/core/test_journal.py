from pathlib import Path

from trusses import king_post

import statics_core as sc
from statics_core.document.annotations import Underlay
from statics_core.document.document import history_of, jump, record, set_underlay, with_picture
from statics_core.formats.document_file import decode, encode
from statics_core.formats.journal import Journal, Origin, origin_of, replay


def steps():
    first = record(king_post(), sc.move_joint(king_post(), "C", (3, 3)), "raise")
    second = record(first, sc.remove(first, bars=["2"]), "cut")
    undone = jump(second, 1)
    pictured, name = with_picture(undone, b"not decoded here")
    traced = record(undone, set_underlay(pictured, Underlay(name, (0, 0), 6, 4)), "trace")
    return [first, second, undone, traced, jump(traced, 0)]


def test_a_journal_cut_off_anywhere_gives_the_last_whole_step_with_its_history():
    journal, sizes = Journal(Path("work.journal"), Origin("roof.seileck", "abc")), []
    for document in steps():
        journal.write(document)
        sizes.append(journal.path.stat().st_size)
    content = journal.path.read_bytes()
    assert origin_of(journal.path) == journal.origin and sizes[-1] < 2 * sizes[0]
    for cut in range(sizes[0], len(content) + 1, 7):
        journal.path.write_bytes(content[:cut])
        expected = steps()[sum(size - 1 <= cut for size in sizes) - 1]
        assert encode(replay(journal.path)) == encode(expected)


def test_a_picture_is_stored_once_and_only_while_something_needs_it():
    *_, traced, undone = steps()
    assert encode(traced).count(b"bm90IGRlY29kZWQ") == 1
    assert jump(decode(encode(undone))[0], 2).pictures == traced.pictures
    forgotten = record(undone, sc.move_joint(undone, "C", (3, 1)), "lower")
    assert len(history_of(forgotten).commands) == 1 and b"pictures" not in encode(forgotten)
