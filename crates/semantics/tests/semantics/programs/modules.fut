-- Module types, ascription and parametric modules.

module type counter = {
  type t
  val zero : t
  val next : t -> t
}

module hidden : counter = {
  type t = u8
  def zero : t = 0
  def next (x: t) = x + 1 --: x: t
  def secret = true
}

def one = hidden.next hidden.zero --: one: hidden.t
def peek : u8 = hidden.zero --! type-mismatch
def leak = hidden.secret --! unknown-name

module shown : counter with t = i16 = {
  type t = i16
  def zero : t = 0
  def next x = x + 1i16
}

module skip (C: counter) = {
  type state = (C.t, bool)
  def two = C.next (C.next C.zero) --: two: C.t
  def start : state = (two, true)
}

module a = skip shown
module b = skip hidden

def visible = a.two --: visible: i16
def opaque_two = b.two --: opaque_two: hidden.t
def begun = a.start --: begun: a.state
def unapplied = skip.two --! module-kind

module seal (C: counter) : counter = C
module first = seal shown
module second = seal shown

def crossed = first.next second.zero --! type-mismatch

module lacking : counter = { type t = bool } --! module-mismatch

module wrong : counter = {
  type t = bool
  def zero = 0u8 --! module-mismatch
  def next (x: t) = x
}

module general : { val pick : u8 -> u8 -> u8 } = { def pick x _ = x }
module special : { val pick 't : t -> t } = { def pick (x: u8) = x } --! module-mismatch
module unlifted : { type t } = { type^ t = bool -> bool } --! module-mismatch
module idle (P: counter) = {} --! unused

module type twice_refined = counter with t = u8 with t = u8 --! refinement
module type loose = { val total : []f32 -> f32 } --! ambiguous-size

module type restated = {
  type t
  include counter with t = t
  val last : t
}

module full : restated with t = i16 = { open shown def last = next zero }

module type grid = {
  val side : i64
  val cells : [side][side]bool
}

module board : grid = {
  def side = 3i64
  def cells = replicate side (replicate side true)
}

def line = board.cells[0] --: line: [board.side]bool

module type bag = {
  type~ bag
  val make : i64 -> bag
  val pick : i64 -> bag -> i64
}

module listed : bag = {
  type~ bag = []i64
  def make k = iota k
  def pick (at: i64) (xs: []i64) = xs[at]
}

def bags = map listed.make [1, 2] --! lifted-type

module on (F: (C: counter) -> { val two : C.t }) = F shown
module c = on skip

def higher = c.two --: higher: i16

-- The prelude's modules have the prelude's module types.
module floats : float with t = f16 with int_t = u16 = f16
module integers : integral with t = u64 = u64
module booleans : from_prim with t = bool = bool

def bits (x: f64.t) = f64.to_bits x --: bits: (x: f64.t) -> u64

-- A refinement keeps the name of the type.
module pairs : counter with t = (u8, u8) = {
  type t = (u8, u8)
  def zero : t = (0, 0)
  def next (x: t) = x
}

def paired = pairs.next pairs.zero --: paired: pairs.t
