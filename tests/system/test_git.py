"""diff --rev, in a real repository."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

from support import PROGRAM, InFreshFolder, run

SPEC = "docs/my $(spec) *.ebnf"


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    return subprocess.run(["git", *identity, *arguments], check=True, capture_output=True, text=True).stdout


class Git(InFreshFolder):
    def setUp(self):
        super().setUp()
        git("init")
        git("commit", "--allow-empty", "-m", "nothing")
        os.mkdir("docs")
        for text in ("a = 'x';", "a = 'x' | 'y';"):
            Path(SPEC).write_text(text)
            git("add", ".")
            git("commit", "-m", "a version")

    def test_working_tree_from_any_folder(self):
        self.succeeds("diff", SPEC, "--rev", "HEAD")
        os.mkdir("elsewhere")
        self.assertIn('now accepts "y"', run("diff", f"../{SPEC}", "--rev", "HEAD~1", cwd="elsewhere").stdout)

    def test_two_revisions(self):
        self.assertIn('no longer accepts "y"', run("diff", SPEC, "--rev", "HEAD..HEAD~1").stdout)
        self.assertIn('now accepts "y"', run("diff", SPEC, "--rev", "HEAD~1...HEAD").stdout)

    def test_new_and_deleted_files_are_empty_grammars(self):
        self.assertIn("added      a", run("diff", SPEC, "--rev", "HEAD~2").stdout)
        shutil.rmtree("docs")
        self.assertIn("removed    a", run("diff", SPEC, "--rev", "HEAD").stdout)
        self.fails("exists in neither version", "diff", "typo.ebnf", "--rev", "HEAD")

    def test_a_revision_is_never_an_option_or_a_command(self):
        for revision in ("--output=made", "HEAD; touch made", "nonesuch"):
            self.fails("is not a revision", "diff", SPEC, f"--rev={revision}")
        self.assertEqual(list(Path().rglob("made*")), [])

    def test_as_a_difftool(self):
        self.assertIn('changed    a: now accepts "y"', git("difftool", "-y", "-x", f"'{PROGRAM}' diff", "HEAD~1"))


if __name__ == "__main__":
    unittest.main()
