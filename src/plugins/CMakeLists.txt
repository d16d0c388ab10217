include(GNUInstallDirs)

set(EBNF2SVG_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where the Sphinx and MkDocs plug-ins go, below the prefix")
install(DIRECTORY ebnf2svg DESTINATION ${EBNF2SVG_PYTHON_DIR} FILES_MATCHING PATTERN *.py PATTERN __pycache__ EXCLUDE)
install(FILES ebnf2svg.lua DESTINATION ${CMAKE_INSTALL_DATADIR}/ebnf2svg)

# MkDocs finds a plug-in by these two files, which pip would write from pyproject.toml.
set(info ${CMAKE_CURRENT_BINARY_DIR}/ebnf2svg-${PROJECT_VERSION}.dist-info)
file(CONFIGURE OUTPUT ${info}/METADATA CONTENT "Metadata-Version: 2.1\nName: ebnf2svg\nVersion: ${PROJECT_VERSION}\n")
file(CONFIGURE OUTPUT ${info}/entry_points.txt CONTENT "[mkdocs.plugins]\nebnf2svg = ebnf2svg.mkdocs:Plugin\n")
install(DIRECTORY ${info} DESTINATION ${EBNF2SVG_PYTHON_DIR})
