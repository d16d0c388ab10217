"""diff --rev, in a real repository."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import PROGRAM, InFreshFolder, git, run

SPEC = "docs/my $(spec) *.ebnf"
LOST = 'changed    a: no longer accepts "x"\n1 rule differs: 1 changed\n'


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

    def test_an_import_that_is_also_named_is_read_once(self):
        Path("P.g4").write_text("grammar P; import L; s : t ;")
        Path("L.g4").write_text("grammar L; t : 'x' ;")
        git("add", ".")
        git("commit", "-m", "two files")
        self.assertEqual(self.succeeds("diff", "P.g4", "L.g4", "--rev", "HEAD").stderr, "")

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

    def in_linked_worktree(self):
        git("worktree", "add", "-b", "topic", "linked")
        os.chdir("linked")
        Path(SPEC).write_text("a = 'y';")

    def test_from_an_alias_in_a_linked_worktree(self):
        self.in_linked_worktree()
        alias = f"alias.grammar=!'{PROGRAM}' diff '{SPEC}' --rev HEAD || true"
        self.assertIn(LOST, git("-c", alias, "grammar"))

    def test_from_a_hook_in_a_linked_worktree(self):
        hook = Path(".git/hooks/pre-commit").resolve()
        hook.parent.mkdir(exist_ok=True)
        report = Path("report").resolve()
        self.in_linked_worktree()
        for command in (f"'{PROGRAM}' diff '{SPEC}'", f"cd docs && '{PROGRAM}' diff '{Path(SPEC).name}'"):
            hook.write_text(f"#!/bin/sh\n{command} --rev HEAD > '{report}'\n")
            hook.chmod(0o755)
            self.assertRaises(subprocess.CalledProcessError, git, "commit", "-am", "lose x")
            self.assertIn(LOST, report.read_text())

    def test_imports_come_from_the_same_revision(self):
        Path("docs/P.g4").write_text("parser grammar P; options { tokenVocab = L; } s : WORD ;")
        Path("docs/L.g4").write_text("lexer grammar L; WORD : 'old' ;")
        git("add", "docs")
        git("commit", "-m", "add a parser")
        Path("docs/L.g4").write_text("lexer grammar L; WORD : 'new' ;")
        self.assertRegex(run("diff", "docs/P.g4", "--rev", "HEAD").stdout, 'now accepts "new"(?s:.*)no longer accepts "old"')

    def test_a_repository_that_only_the_environment_names(self):
        os.rename(".git", "store")
        Path(SPEC).write_text("a = 'y';")
        named = {**os.environ, "GIT_DIR": str(Path("store").resolve()), "GIT_WORK_TREE": os.getcwd()}
        self.assertIn(LOST, run("diff", Path(SPEC).name, "--rev", "HEAD", cwd="docs", env=named).stdout)

    def test_from_a_hook_of_a_bare_repository(self):
        git("clone", "--bare", ".", "bare.git")
        result = run("diff", SPEC, "--rev", "HEAD~1..HEAD", cwd=shutil.move("bare.git", self.elsewhere()),
                     env={**os.environ, "GIT_DIR": "."})
        self.assertIn('now accepts "y"', result.stdout)

    def elsewhere(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return folder.name

    def test_a_revision_found_by_its_message(self):
        git("commit", "--allow-empty", "-m", "from a..b")
        Path(SPEC).write_text("a = 'y';")
        for revision in (":/from a..b", "HEAD^{/a..b}"):
            self.assertIn(LOST, run("diff", SPEC, "--rev", revision).stdout)

    def test_what_git_says_is_passed_on(self):
        self.fails("dubious ownership", "diff", SPEC, "--rev", "HEAD",
                   env={**os.environ, "GIT_TEST_ASSUME_DIFFERENT_OWNER": "1", "GIT_CONFIG_GLOBAL": os.devnull,
                        "GIT_CONFIG_NOSYSTEM": "1"})
        git("clone", "--depth=1", Path().resolve().as_uri(), "shallow")
        self.fails("this is a shallow clone", "diff", SPEC, "--rev", "HEAD~1", cwd="shallow")


if __name__ == "__main__":
    unittest.main()
