include(${CMAKE_CURRENT_LIST_DIR}/ebnf2svg-targets.cmake)

# ebnf2svg_add_figures(<target> GRAMMAR <file>... [OUT <folder>] [FORMAT <format>...] [CONFIG <file>] [OPTIONS <option>...])
#
# Adds <target> to the default build. OUT is relative to the current binary folder, and is <target> unless given.
# Only the program knows which files a grammar makes, so it runs in every build; it touches only figures that change.
function(ebnf2svg_add_figures target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "OUT;CONFIG" "GRAMMAR;FORMAT;OPTIONS")
  if(NOT arg_GRAMMAR OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: ebnf2svg_add_figures(<target> GRAMMAR <file>... [OUT <folder>] [FORMAT <format>...] "
                        "[CONFIG <file>] [OPTIONS <option>...])")
  endif()
  if(NOT arg_OUT)
    set(arg_OUT ${target})
  endif()
  get_filename_component(out "${arg_OUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  list(TRANSFORM arg_FORMAT PREPEND --format=)
  list(TRANSFORM arg_CONFIG PREPEND --config=)
  add_custom_target(${target} ALL
                    COMMAND ebnf2svg::ebnf2svg --out "${out}" --prune ${arg_FORMAT} ${arg_CONFIG} ${arg_OPTIONS} -- ${arg_GRAMMAR}
                    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
                    SOURCES ${arg_GRAMMAR}
                    VERBATIM)
endfunction()
