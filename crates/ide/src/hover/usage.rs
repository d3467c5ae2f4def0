//! How often a variable is used, and where it is consumed.

use semantics::LocalId;

use super::{Block, Hoverer};

/// The most lines of consumption that are named.
const MOST_LINES: usize = 5;

impl Hoverer<'_> {
    pub(super) fn usage(&self, local: LocalId) -> Option<Block> {
        if !self.options.usage_counts {
            return None;
        }
        let mut count =
            self.snapshot.usage(|usage| usage.describe(self.decl, self.analysis, local))?;
        count.get_mut(..1)?.make_ascii_uppercase();
        let text = &self.decl.file().source().text;
        let consumed = self.analysis.consumptions().iter().filter(|it| it.0 == local);
        let mut lines: Vec<_> = consumed
            .map(|it| text.byte_to_line((self.decl.offset + it.1.start) as usize) + 1)
            .collect();
        lines.sort_unstable();
        lines.dedup();
        let named: Vec<_> = lines.iter().take(MOST_LINES).map(usize::to_string).collect();
        Some(Block::Note(match lines.len() {
            0 => format!("{count}."),
            1 => format!("{count}. Consumed on line {}.", named[0]),
            all => format!(
                "{count}. Consumed on lines {}{}.",
                named.join(", "),
                if all > MOST_LINES { " and later" } else { "" }
            ),
        }))
    }
}
