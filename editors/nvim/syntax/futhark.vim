" Colours Futhark files, and the code in hovers.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,192-255,'

syntax keyword futharkKeyword def entry val type module local let in with assert
syntax keyword futharkConditional if then else match case
syntax keyword futharkRepeat loop for while do
syntax keyword futharkInclude import open include
syntax keyword futharkBoolean true false
syntax keyword futharkType i8 i16 i32 i64 u8 u16 u32 u64 f16 f32 f64 bool

" Where two matches start at one place, the later wins.
syntax match futharkOperator "[-+*/%=!<>|&^][-+*/%=!<>|&^.]*\|:>\|\\\|`[[:keyword:].]\+`"
syntax match futharkNumber "\<\d\w*\%(\.\x\w*\)\=\%([eEpP]\@1<=[-+]\d\w*\)\="
syntax match futharkTypeParameter "\<'[~^]\=\k\+"
syntax match futharkCharacter "\<'\%([^'\\]\|\\\w\+\|\\.\)'"
syntax match futharkConstructor "#\k\+"
syntax match futharkAttribute "#\[[^]]*\]"
syntax match futharkHole "???"
syntax region futharkString start=+"+ skip=+\\.+ end=+"+ oneline
syntax match futharkComment "--.*" contains=@Spell

highlight default link futharkKeyword Keyword
highlight default link futharkConditional Conditional
highlight default link futharkRepeat Repeat
highlight default link futharkInclude Include
highlight default link futharkBoolean Boolean
highlight default link futharkType Type
highlight default link futharkOperator Operator
highlight default link futharkNumber Number
highlight default link futharkTypeParameter Type
highlight default link futharkCharacter Character
highlight default link futharkConstructor Constant
highlight default link futharkAttribute PreProc
highlight default link futharkHole Todo
highlight default link futharkString String
highlight default link futharkComment Comment

" The server marks the place where a variable is consumed.
highlight default @lsp.mod.consumed.futhark cterm=underline gui=underline

let b:current_syntax = 'futhark'
