-- The Pandoc filter: markers, grammar blocks, and links to rule:NAME.

local LANGUAGES = {ebnf = true, abnf = true, bnf = true}
local SLIDES_IN_HTML = {revealjs = true, slidy = true, slideous = true, s5 = true, dzslides = true}

---@class Place
---@field kind string
---@field page string
---@field line integer
---@field text string
---@field language string
---@field items {anchor: string, file: string, rule: string, content: string?}[]

---@type Place[]
local places = {}

---@type table<string, {file: integer, from: integer}>
local last_found = {}

--- Pandoc keeps no lines, so each text is looked for in the input, after its last use.
---@param written string
---@return string page, integer line
local function find_in_input(written)
  local start = last_found[written] or {file = 1, from = 1}
  for number = start.file, #PANDOC_STATE.input_files do
    local file = io.open(PANDOC_STATE.input_files[number], 'rb')
    local source = file and file:read('a') or ''
    if file then file:close() end
    local at = source:find(written, number == start.file and start.from or 1, true)
    if at then
      last_found[written] = {file = number, from = at + 1}
      return PANDOC_STATE.input_files[number], select(2, source:sub(1, at):gsub('\n', '')) + 1
    end
  end
  return '<input>', 1
end

--- Returns the attributes of the element that stands for the place until it is filled.
---@param kind string
---@param text string
---@param written string
---@param language string?
local function add_place(kind, text, written, language)
  local page, line = find_in_input(written)
  places[#places + 1] = {kind = kind, page = page, line = line, text = text, language = language or '', items = {}}
  return pandoc.Attr('', {}, {['ebnf2svg-place'] = tostring(#places)})
end

---@return string? content
local function comment_in(block)
  return block and (block.t == 'RawBlock' or block.t == 'RawInline') and block.text:match('^%s*<!%-%-%s*(.-)%s*%-%->%s*$') or nil
end

---@return string? rules
local function marker_in(block)
  return (comment_in(block) or ''):match('^ebnf2svg:%s*(.*)')
end

--- The last block of a marker: its closing one, if `ebnf2svg embed` has filled it.
---@param first integer
---@return integer
local function end_of_marker(blocks, first)
  for last = first + 1, #blocks do
    if marker_in(blocks[last]) then break end
    if comment_in(blocks[last]) == '/ebnf2svg' then return last end
  end
  return first
end

--- Right below a line of text, Pandoc takes a marker for a part of the paragraph.
local function with_markers_apart(blocks)
  local result = pandoc.List()
  for _, block in ipairs(blocks) do
    local is_paragraph = block.t == 'Para' or block.t == 'Plain'
    local words, is_split = pandoc.List(), false
    for _, inline in ipairs(is_paragraph and block.content or {}) do
      if marker_in(inline) or comment_in(inline) == '/ebnf2svg' then
        if #words > 0 then result:insert(pandoc[block.t](words)) end
        result:insert(pandoc.RawBlock('html', inline.text))
        words, is_split = pandoc.List(), true
      elseif #words > 0 or inline.t ~= 'SoftBreak' then
        words:insert(inline)
      end
    end
    if not is_split or #words > 0 then result:insert(is_split and pandoc[block.t](words) or block) end
  end
  return result
end

local function find_figures(blocks)
  blocks = with_markers_apart(blocks)
  local result, number = {}, 1
  while number <= #blocks do
    local block = blocks[number]
    local language = block.t == 'CodeBlock' and block.classes[1]
    if marker_in(block) then
      block = pandoc.Div({}, add_place('rules', marker_in(block), block.text:match('[^\n]*')))
      number = end_of_marker(blocks, number)
    elseif LANGUAGES[language] then
      -- Before a marker, the writer wants both the rules and their figures.
      local kind = marker_in(blocks[number + 1]) and 'definitions' or 'block'
      local text = block.text:gsub('^%s*\n', '')
      local attributes = add_place(kind, text .. '\n', text:match('^%s*([^\n]*)'), language)
      attributes.identifier = block.identifier
      if kind == 'block' then block = pandoc.Div({}, attributes) end
    end
    result[#result + 1], number = block, number + 1
  end
  return result
end

local function find_link(link)
  local name = link.target:match('^rule:(.*)')
  if not name then return nil end
  name = name:gsub('%%(%x%x)', function(code) return string.char(tonumber(code, 16)) end)
  return pandoc.Span(link, add_place('link', name, 'rule:' .. name:match('%S*'))), false
end

---@param text string
---@return string
local function as_json(text)
  return '"' .. text:gsub('[%c"\\]', function(c) return ('\\u%04x'):format(c:byte()) end) .. '"'
end

--- The format of the figures, and the room for one in px.
---@return string format, string room
local function figure_format()
  if FORMAT:match('html') or FORMAT:match('^epub') or SLIDES_IN_HTML[FORMAT] then return 'svg', '' end
  if FORMAT == 'latex' or FORMAT == 'beamer' or FORMAT == 'context' then return 'pdf', '"width":458,"height":700,' end
  if FORMAT == 'plain' or FORMAT == 'man' then return 'txt', '' end
  return 'png', '"width":560,"height":840,'
end

--- Pandoc reads a value in YAML as Markdown, and so makes a dash of two hyphens.
---@return string
local function path_in(value)
  local path = pandoc.utils.stringify(value)
  local file = io.open(path)
  if file then file:close() end
  return file and path or (path:gsub('—', '---'):gsub('–', '--'))
end

---@return string[]
local function arguments_in(meta)
  local arguments = {'place'}
  local grammar = meta['ebnf2svg-grammar']
  for _, path in ipairs(pandoc.utils.type(grammar) == 'List' and grammar or {grammar}) do
    arguments[#arguments + 1] = path_in(path)
  end
  if meta['ebnf2svg-config'] then arguments[#arguments + 1] = '--config=' .. path_in(meta['ebnf2svg-config']) end
  return arguments
end

--- The program prints its own errors, each with its file and line.
---@param folder string
---@return boolean succeeded
local function draw_into(folder, meta)
  local listed = {}
  for number, place in ipairs(places) do
    listed[number] = ('{"kind":"%s","page":%s,"line":%d,"text":%s,"language":"%s"}'):format(
      place.kind, as_json(place.page), place.line, as_json(place.text), place.language)
  end
  local format, room = figure_format()
  local request = ('{"format":"%s",%s"places":[%s]}'):format(format, room, table.concat(listed, ','))
  local arguments = arguments_in(meta)
  arguments[#arguments + 1] = '--out=' .. folder
  local program = os.getenv('EBNF2SVG') or 'ebnf2svg'
  local has_run, lines = pcall(pandoc.pipe, program, arguments, request)
  if not has_run then
    if type(lines) ~= 'table' then io.stderr:write(('cannot run %s: %s\n'):format(program, tostring(lines))) end
    return false
  end
  for place, anchor, name, rule in lines:gmatch('(%d+)\t%d+\t([^\t]*)\t([^\t]*)\t([^\n]*)\n') do
    local file = name ~= '' and assert(io.open(folder .. '/' .. name, 'rb'))
    table.insert(places[tonumber(place) + 1].items, {anchor = anchor, file = name, rule = rule, content = file and file:read('a')})
    if file then file:close() end
  end
  return true
end

local function figure_for(item)
  local format = figure_format()
  local attributes = pandoc.Attr(item.anchor, {'ebnf2svg-figure'})
  if format == 'svg' then
    attributes.attributes.style = 'margin:1em 0'
    -- An EPUB is cut into files, and Pandoc mends no link in raw HTML.
    local link = FORMAT:match('^epub') and '<a' or '<a href="%1"'
    return pandoc.Div(pandoc.RawBlock('html', (item.content:gsub('<a href="ebnf2svg:%d+([^"]*)"', link))), attributes)
  end
  if format == 'txt' then return pandoc.CodeBlock(item.content) end
  pandoc.mediabag.insert(item.file, format == 'pdf' and 'application/pdf' or 'image/png', item.content)
  return pandoc.Div(pandoc.Para(pandoc.Image('Syntax diagram of ' .. item.rule, item.file)), attributes)
end

local function fill(element)
  local place = places[tonumber(element.attributes['ebnf2svg-place'])]
  if not place then return nil end
  if place.kind ~= 'link' then
    local figures = pandoc.List(place.items):map(figure_for)
    return element.identifier ~= '' and pandoc.Div(figures, pandoc.Attr(element.identifier)) or figures
  end
  local link = element.content[1]
  link.target = '#' .. place.items[1].anchor
  if #link.content == 0 then link.content = {pandoc.Str(place.items[1].rule)} end
  return link
end

local function draw(document)
  if #places == 0 then return nil end
  if not pandoc.system.with_temporary_directory('ebnf2svg', function(folder) return draw_into(folder, document.meta) end) then
    os.exit(2)
  end
  return document:walk({Div = fill, Span = fill})
end

return {{traverse = 'topdown', Blocks = find_figures, Link = find_link}, {Pandoc = draw}}
