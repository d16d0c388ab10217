# What is installed beside the program, and the Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

add_executable(ebnf2svg_describe describe.cpp)
target_link_libraries(ebnf2svg_describe PRIVATE ebnf2svg_cli ebnf2svg_warnings)
target_compile_definitions(ebnf2svg_describe PRIVATE EBNF2SVG_VERSION="${PROJECT_VERSION}" EBNF2SVG_DOCS="${CMAKE_INSTALL_DOCDIR}")
set_target_properties(ebnf2svg_describe PROPERTIES UNITY_BUILD OFF)
add_custom_command(OUTPUT ebnf2svg.1.gz ebnf2svg.bash _ebnf2svg
                   COMMAND ebnf2svg_describe
                   COMMAND gzip -9nf ebnf2svg.1
                   DEPENDS ebnf2svg_describe)
add_custom_target(ebnf2svg_descriptions ALL DEPENDS ebnf2svg.1.gz)

set(built ${CMAKE_CURRENT_BINARY_DIR})
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/ebnf2svg)
install(TARGETS ebnf2svg EXPORT ebnf2svg)
install(FILES ${built}/ebnf2svg.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${built}/ebnf2svg.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ebnf2svg)
install(FILES ${built}/_ebnf2svg DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/gallery DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The fonts are built into the program, so their licence goes wherever it does.
find_file(EBNF2SVG_FONT_LICENCE NAMES copyright LICENSE NO_DEFAULT_PATH
          PATHS /usr/share/doc/fonts-liberation2 /usr/share/doc/fonts-liberation /usr/share/licenses/liberation-fonts-common
                /usr/share/licenses/ttf-liberation ${EBNF2SVG_FONT_DIR}
          DOC "The licence of the Liberation fonts")
if(EBNF2SVG_FONT_LICENCE)
  file(REAL_PATH ${EBNF2SVG_FONT_LICENCE} font_licence)
  install(FILES ${font_licence} DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME fonts-licence.txt)
else()
  message(WARNING "The licence of the Liberation fonts was not found. Set EBNF2SVG_FONT_LICENCE before you pass the program on.")
endif()

write_basic_package_version_file(ebnf2svg-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(EXPORT ebnf2svg NAMESPACE ebnf2svg:: FILE ebnf2svg-targets.cmake DESTINATION ${package_dir})
install(FILES ebnf2svg-config.cmake ${built}/ebnf2svg-config-version.cmake DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ebnf2svg maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Draws a grammar's rules as SVG, PDF, PNG or text, in the styles of Wirth and Richards.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION text)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# No scan can see what is loaded on demand.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libcairo2 (>= 1.16), libdeflate0, libexpat1 (>= 2.4), libfontconfig1 (>= 2.13), libfribidi0 (>= 1), \
libharfbuzz0b (>= 4), libharfbuzz-subset0 (>= 4), libmd4c0 (>= ${md4c_VERSION}), librsvg2-2 (>= 2.46)")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, mkdocs, pandoc, python3-sphinx")
include(CPack)
