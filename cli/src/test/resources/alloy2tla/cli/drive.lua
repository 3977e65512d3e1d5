-- Edits lamp.als as a user would, and writes a line to seen.txt for each thing that Neovim shows.
local seen = {}

local function await(what, probe)
  local found
  assert(vim.wait(90000, function() found = probe() return found end, 20), 'no ' .. what)
  return found
end

local function diagnostic(pattern)
  return await(pattern, function()
    return vim.tbl_filter(function(each) return each.message:find(pattern) end, vim.diagnostic.get(0))[1]
  end)
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text) > 0, text)
end

local function note(each)
  local marked = vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})[1]
  table.insert(seen, each.message .. ' @ ' .. marked)
end

local function session()
  vim.cmd('edit lamp.als')
  note(diagnostic('nothing is named'))
  vim.cmd('%s/Lmap/Lamp/')
  local warning = diagnostic('does not constrain')

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.fn.cursor(warning.lnum + 1, warning.col + 1)
  vim.lsp.buf.code_action()
  table.insert(seen, await('fix', function() return vim.fn.getline(5):match(".*Worn' = Worn.*") end))

  go_to('Lit in Worn')
  vim.lsp.buf.rename('On')
  table.insert(seen, await('rename', function() return vim.fn.getline(2):match('.*On.*') end))

  go_to('Worn }\\$')
  vim.lsp.buf.definition()
  await('jump', function() return vim.fn.line('.') == 2 end)

  go_to('check')
  await('lens', function()
    vim.cmd('silent doautocmd CursorHold')
    return #vim.lsp.codelens.get(vim.lsp.codelens.enable and { bufnr = 0 } or 0) == 3
  end)
  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(each) return options.format_item(each):find('Check') end, items)[1], 1)
  end
  vim.cmd('normal \\r')
  note(diagnostic('fails here'))
end

local _, failure = pcall(session)
table.insert(seen, failure)
vim.fn.writefile(seen, 'seen.txt')
vim.cmd('qall!')
