-- Read by `vim.lsp.enable('futhark_analyzer')`.

---@type vim.lsp.Config
return {
  cmd = { 'futhark-analyzer', 'lsp' },
  filetypes = { 'futhark', 'fut' },
  root_markers = { 'futhark.pkg', '.git' },
}
