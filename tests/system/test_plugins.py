"""The plug-ins, from the .deb, in Debian's Sphinx, MkDocs and Pandoc."""

import functools
import http.server
import os
import re
import shutil
import subprocess
import tempfile
import threading
import unittest
import zipfile
from pathlib import Path

from support import PROJECT, TIME_CAP, InFreshFolder, output_of, unpacked_package

PYTHON = "/usr/bin/python3"
RULES = ["statement", "block", "expression", "term", "factor", "name"]

# Follows a box's link in a frame, and then measures the track against its ground in the site's two schemes.
PROBE = """<iframe src="%s" width="1200" height="800"></iframe><script>
const frame = document.querySelector('iframe');
const loaded = () => new Promise(done => frame.addEventListener('load', () => setTimeout(done, 300), {once: true}));
const channels = colour => colour.match(/[\\d.]+/g).map(Number);
const linear = c => c / 255 <= 0.04045 ? c / 255 / 12.92 : ((c / 255 + 0.055) / 1.055) ** 2.4;
const luminance = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
function measured(track) {
  let ground = [255, 255, 255];
  for (let element = track; element; element = element.parentElement) {
    const colour = channels(frame.contentWindow.getComputedStyle(element).backgroundColor);
    if (colour[3] !== 0) { ground = colour; break; }
  }
  const [r, g, b, alpha = 1] = channels(frame.contentWindow.getComputedStyle(track).stroke);
  const both = [luminance([r, g, b].map((c, i) => alpha * c + (1 - alpha) * ground[i])), luminance(ground)];
  return (both[1] > 0.5 ? 'light ' : 'dark ') + ((Math.max(...both) + 0.05) / (Math.min(...both) + 0.05)).toFixed(1);
}
(async () => {
  await loaded();
  const box = [...frame.contentDocument.querySelectorAll('svg.ebnf2svg a')].find(a => a.textContent.trim() === 'expression');
  box.dispatchEvent(new MouseEvent('click', {bubbles: true, cancelable: true}));
  await loaded();
  const page = frame.contentDocument;
  const figure = page.querySelector(':target svg');
  page.head.insertAdjacentHTML('beforeend', '<style>* { transition: none !important }</style>');
  const light = measured(figure.querySelector('.track'));
  page.body.setAttribute(%s);
  document.body.textContent = ['RESULT', page.location.pathname, figure.dataset.rule, light, measured(figure.querySelector('.track'))].join(' ');
})();
</script>"""


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


def setUpModule():
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    global usr
    usr = unpacked_package(Path(folder.name))[1]


def rules_in(*pages):
    return [rule for page in pages for rule in re.findall(r'<svg [^>]*data-rule="(\w+)"', Path(page).read_text())]


def edit(path, old, new):
    assert old in Path(path).read_text()
    Path(path).write_text(Path(path).read_text().replace(old, new))


class InSite(InFreshFolder):
    def setUp(self):
        super().setUp()
        shutil.copytree(PROJECT / "tests/sites", ".", dirs_exist_ok=True)
        # A stand-in of the same name counts the calls.
        Path("bin").mkdir()
        Path("bin/ebnf2svg").write_text(f'#!/bin/sh\necho >>"{Path.cwd()}/calls"\nexec "{usr}/bin/ebnf2svg" "$@"\n')
        Path("bin/ebnf2svg").chmod(0o755)
        self.environment = {**os.environ, "PATH": f"{Path.cwd()}/bin:{os.environ['PATH']}",
                            "PYTHONPATH": str(usr / "lib/python3/dist-packages")}
        del self.environment["EBNF2SVG"]

    def build(self, *command, fails_at=None):
        Path("calls").write_text("")
        result = subprocess.run(command, env=self.environment, capture_output=True, text=True, timeout=TIME_CAP)
        self.assertEqual(result.returncode != 0, fails_at is not None, result.stdout[-2000:] + result.stderr)
        self.assertEqual(Path("calls").read_text(), "\n")
        if fails_at:
            self.assertRegex(result.stdout + result.stderr, re.escape(fails_at) + r":\d+: error")

    def check_in_browser(self, site, landing, dark_switch):
        Path(site, "probe.html").write_text(PROBE % ("index.html", dark_switch))
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=site)) as server:
            threading.Thread(target=server.serve_forever).start()
            try:
                page = output_of(PROJECT / "tools/dump-page", f"http://127.0.0.1:{server.server_port}/probe.html", "profile")
            finally:
                server.shutdown()
        result = re.search(r"<body>RESULT (\S+) (\w+) light ([\d.]+) dark ([\d.]+)", page)
        self.assertTrue(result, page[-300:])
        self.assertEqual(result.groups()[:2], (landing, "expression"))
        self.assertGreater(min(float(result[3]), float(result[4])), 4.5)


class Sphinx(InSite):
    def sphinx(self, builder, *more, **options):
        self.build(PYTHON, "-m", "sphinx", "-W", "-q", "-b", builder, "-d", "trees", *more, "sphinx", builder, **options)

    def test_html(self):
        self.sphinx("html", "-j", "2")
        self.assertEqual(rules_in("html/index.html", "html/more/expressions.html"), RULES)
        self.assertIn('href="more/expressions.html#rule-term"><em>terms</em>', Path("html/index.html").read_text())
        self.check_in_browser("html", "/more/expressions.html", "'data-theme', 'dark'")

        edit("spec.ebnf", '"/"', '"MOD"')
        self.sphinx("html")
        self.assertIn(">MOD<", Path("html/more/expressions.html").read_text())

    def test_a_link_in_a_heading_and_a_label_on_a_figure(self):
        edit("sphinx/more/expressions.rst", "Expressions\n=", "On :rule:`term`\n======")
        edit("sphinx/index.rst", ".. ebnf2svg::", "See :ref:`these <figures>`.\n\n.. _figures:\n\n.. ebnf2svg::")
        self.sphinx("html")
        self.assertRegex(Path("html/index.html").read_text(), r'(?s)href="#figures".*id="figures".*>On <em>term</em></a>')

    def test_a_page_that_one_build_leaves_out_is_written_by_the_next(self):
        self.sphinx("html")
        edit("spec.ebnf", '"/"', '"MOD"')
        self.build(PYTHON, "-m", "sphinx", "-q", "-d", "trees", "sphinx", "html", "sphinx/index.rst")
        self.sphinx("html")
        self.assertIn(">MOD<", Path("html/more/expressions.html").read_text())

    def test_one_page_and_text(self):
        self.sphinx("singlehtml")
        self.assertIn('<a href="index.html#rule-expression"', Path("singlehtml/index.html").read_text())
        self.sphinx("text")
        self.assertIn("( BEGIN )", Path("text/index.txt").read_text())

    def test_latex(self):
        self.sphinx("latex")
        os.chdir("latex")
        for _ in range(2):
            log = output_of("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "sample.tex")
        self.assertNotIn("undefined", log)
        self.assertIn("BEGIN", output_of("pdftotext", "sample.pdf", "-"))

    def test_errors_are_at_the_writers_lines(self):
        edit("sphinx/index.rst", "statement, block", "statement, blok")
        self.sphinx("html", fails_at="index.rst:6")
        edit("sphinx/more/expressions.rst", "digit}", "digit)")
        self.sphinx("html", fails_at="expressions.rst:10")


class MkDocs(InSite):
    def mkdocs(self, **options):
        self.build(PYTHON, "-m", "mkdocs", "build", "--strict", "-f", "mkdocs/mkdocs.yml", **options)

    def test_a_site(self):
        self.mkdocs()
        self.assertEqual(rules_in("mkdocs/site/index.html", "mkdocs/site/expressions/index.html"), RULES)
        index = Path("mkdocs/site/index.html").read_text()
        self.assertIn('<a href="expressions/#rule-expression">expression</a>, which', index)
        self.assertIn("ebnf2svg: only an example", index)
        self.check_in_browser("mkdocs/site", "/expressions/", "'data-md-color-scheme', 'slate'")

    def test_a_dirty_build_keeps_links_and_figures_current(self):
        self.mkdocs()
        edit("mkdocs/docs/index.md", "A statement", "Each statement")
        edit("spec.ebnf", '"/"', '"MOD"')
        self.build(PYTHON, "-m", "mkdocs", "build", "--dirty", "-f", "mkdocs/mkdocs.yml")
        self.assertIn(">MOD<", Path("mkdocs/site/expressions/index.html").read_text())

    def test_pages_that_embed_has_filled(self):
        self.succeeds("embed", "mkdocs/docs/index.md", "mkdocs/docs/expressions.md", "--grammar", "spec.ebnf")
        self.mkdocs()
        self.assertEqual(rules_in("mkdocs/site/index.html"), RULES[:2])
        self.assertNotIn("Syntax diagram", Path("mkdocs/site/index.html").read_text())

    def test_errors_are_at_the_writers_lines(self):
        edit("mkdocs/docs/index.md", "rule:term", "rule:trem")
        self.mkdocs(fails_at="index.md:7")
        edit("mkdocs/docs/index.md", "statement, block", "statement, blok")
        self.mkdocs(fails_at="index.md:9")
        edit("mkdocs/docs/expressions.md", "digit}", "digit)")
        self.mkdocs(fails_at="expressions.md:8")

    def test_the_server_outlives_a_mistake(self):
        edit("mkdocs/docs/index.md", "statement, block", "statement, blok")
        self.build(PYTHON, "-c", "import mkdocs.config, mkdocs.commands.build as b\n"
                   "config = mkdocs.config.load_config('mkdocs/mkdocs.yml')\n"
                   "config.plugins.run_event('startup', command='serve', dirty=False)\nb.build(config)")
        self.assertIn("no rule is named &#x27;blok&#x27;", Path("mkdocs/site/index.html").read_text())

    def test_pip_installs_it_from_the_checkout(self):
        shutil.copytree(PROJECT / "src/plugins", "plugins")
        output_of(PYTHON, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--target", "packages", "./plugins")
        self.environment["PYTHONPATH"] = os.path.abspath("packages")
        self.mkdocs()
        self.assertEqual(rules_in("mkdocs/site/index.html"), RULES[:2])


class Pandoc(InSite):
    def pandoc(self, out, *more, **options):
        self.build("pandoc", "--lua-filter", usr / "share/ebnf2svg/ebnf2svg.lua", "-M", "ebnf2svg-grammar=spec.ebnf", "-s",
                   "mkdocs/docs/index.md", "mkdocs/docs/expressions.md", "-o", out, *more, **options)

    def test_html(self):
        self.pandoc("book.html")
        self.assertEqual(rules_in("book.html"), RULES)
        page = Path("book.html").read_text()
        self.assertEqual(set(re.findall(r'href="#([\w-]+)"', page)), {f"rule-{rule}" for rule in RULES})
        self.assertLessEqual({f"rule-{rule}" for rule in RULES}, set(re.findall(r'id="([\w-]+)"', page)))

    def test_the_writers_attributes_stay(self):
        edit("mkdocs/docs/index.md", "(rule:term)", '(rule:term "A hint"){.mine}')
        edit("mkdocs/docs/expressions.md", "```ebnf", "```{#names .ebnf}")
        self.pandoc("book.html")
        self.assertRegex(Path("book.html").read_text(), r'(?s)href="#rule-term"\s+class="mine"\s+title="A hint".*id="names"')

    def test_slides_and_epub(self):
        self.pandoc("slides.html", "-t", "slidy")
        self.assertEqual(rules_in("slides.html"), RULES)
        self.pandoc("book.epub")
        with zipfile.ZipFile("book.epub") as epub:
            chapters = [epub.read(name).decode() for name in epub.namelist() if "/ch0" in name]
        self.assertIn("<svg ", chapters[0])
        for chapter in chapters:
            self.assertLessEqual(set(re.findall(r'href="#([\w-]+)"', chapter)), set(re.findall(r'id="([\w-]+)"', chapter)))

    def test_a_path_with_two_hyphens_in_the_front_matter(self):
        Path("spec.ebnf").rename("my--spec.ebnf")
        Path("page.md").write_text("---\nebnf2svg-grammar: my--spec.ebnf\n---\n\n<!-- ebnf2svg: block -->\n")
        self.build("pandoc", "--lua-filter", usr / "share/ebnf2svg/ebnf2svg.lua", "page.md", "-o", "page.html")
        self.assertEqual(rules_in("page.html"), ["block"])

    def test_a_marker_right_below_text(self):
        Path("mkdocs/docs/index.md").write_text("- Before\n  <!-- ebnf2svg: statement -->\n  after\n- Next\n\n<!-- ebnf2svg: block -->\n")
        self.pandoc("book.html")
        self.assertEqual(rules_in("book.html"), RULES)
        self.assertRegex(Path("book.html").read_text(), r"(?s)<li>Before.*?</svg>\s*</div>\s*after</li>")

    def test_a_tall_figure_is_packed_to_fit_the_page(self):
        edit("spec.ebnf", 'factor = name', "factor = " + "".join(f'"K{i}", name, "{i}" | ' for i in range(40)) + "name")
        self.pandoc("book.docx")
        with zipfile.ZipFile("book.docx") as docx:
            heights = re.findall(r'<wp:extent cx="\d+" cy="(\d+)"', docx.read("word/document.xml").decode())
        self.assertLess(max(map(int, heights)) / 914400, 9)

    def test_pdf(self):
        self.pandoc("book.pdf")
        self.assertIn("BEGIN", output_of("pdftotext", "book.pdf", "-"))
        self.assertIn('"rule-term"', output_of("pdfinfo", "-dests", "book.pdf"))

    def test_docx(self):
        self.pandoc("book.docx")
        with zipfile.ZipFile("book.docx") as docx:
            self.assertEqual(sum(name.endswith(".png") for name in docx.namelist()), len(RULES))
            self.assertRegex(docx.read("word/document.xml").decode(), 'w:anchor="rule-term"(?s:.*)w:name="rule-term"')

    def test_errors_are_at_the_writers_lines(self):
        edit("mkdocs/docs/index.md", "statement, block", "statement, blok")
        self.pandoc("book.html", fails_at="index.md:9")
        edit("mkdocs/docs/expressions.md", "digit}", "digit)")
        self.pandoc("book.html", fails_at="expressions.md:8")


if __name__ == "__main__":
    unittest.main()
