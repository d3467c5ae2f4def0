//! Tries repairs, the likeliest first, until no untried one can beat the best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::candidates::{Candidate, candidates};
use super::layout;
use super::repair::{Repair, Trials, filler};
use super::sample::sample;
use crate::grammar::{Expected, Failure};
use crate::lexer::{Token, TokenKind as T};

const LONGEST_COMPLETION: usize = 12;
/// The cost of each further token of a completion.
const STEP: u32 = 1;
/// The cost of leaving another error for the next round.
const UNFINISHED: u32 = 12;
/// How many tokens the grammar must get past the failure, for such a repair to count.
const LEAST_PROGRESS: usize = 3;

pub fn best(trials: &mut Trials, tokens: &[Token], failure: Failure) -> Option<Repair> {
    let kept = sample(trials, tokens, failure.at);
    let sampled: Vec<Token> = kept.iter().map(|&index| tokens[index]).collect();
    let failure = Failure { at: kept.partition_point(|&index| index < failure.at), ..failure };
    let mut search = Search { trials, tokens: &sampled, failure, finished: None, unfinished: None };
    search.run();
    let mut repair = search.choice()?;
    // A repair between two lines belongs after the first, unless it starts the second.
    let (start, end) = (repair.removed.start, repair.removed.end);
    let at = match kept.get(start) {
        Some(&index) if start < end || repair.leads(search.trials.text, &sampled) => index,
        _ => start.checked_sub(1).map_or(0, |before| kept[before] + 1),
    };
    repair.removed = at..if start < end { kept[end - 1] + 1 } else { at };
    Some(repair)
}

struct Search<'s, 'a> {
    trials: &'s mut Trials<'a>,
    tokens: &'s [Token],
    failure: Failure,
    /// The best repair after which all is well, with its cost and that of its layout.
    finished: Option<(u32, Repair)>,
    /// The cheapest of the other repairs that leave the fewest tokens unparsed, with that number.
    unfinished: Option<(usize, Repair)>,
}

impl Search<'_, '_> {
    fn run(&mut self) {
        let mut pending = candidates(self.trials.text, self.tokens, self.failure);
        let order =
            |(index, candidate): (usize, &Candidate)| Reverse((candidate.repair.cost, index));
        let mut queue: BinaryHeap<_> = pending.iter().enumerate().map(order).collect();
        while let Some(Reverse((cost, index))) = queue.pop() {
            if self.trials.is_spent() || self.finished.as_ref().is_some_and(|best| best.0 <= cost) {
                break;
            }
            let Candidate { repair, grows } = &mut pending[index];
            if *grows && self.extend(repair).is_none() {
                continue;
            }
            self.attempt(repair);
            if *grows && repair.inserted.len() < LONGEST_COMPLETION {
                repair.cost += STEP;
                queue.push(Reverse((repair.cost, index)));
            }
        }
    }

    /// Adds the token that the grammar would ask for if the text ended at the repair.
    fn extend(&mut self, repair: &mut Repair) -> Option<()> {
        let at = repair.removed.start;
        let expected = if repair.inserted.is_empty() && at == self.failure.at {
            self.failure.expected
        } else {
            let insertion = Repair { removed: at..at, ..repair.clone() };
            let start = insertion.applied(self.trials.text, &self.tokens[..at]);
            self.trials.parse(&start).err().filter(|failure| failure.at == start.len())?.expected
        };
        repair.completes.get_or_insert(expected);
        // A line seldom loses the `in` of a `let` along with other things.
        if expected == Expected::Token(T::In) && !repair.inserted.is_empty() {
            repair.cost += 6 * STEP;
        }
        repair.inserted.push(filler(expected)?);
        Some(())
    }

    fn attempt(&mut self, repair: &Repair) {
        let repaired = repair.applied(self.trials.text, self.tokens);
        match self.trials.parse(&repaired) {
            Ok(decl) => {
                let layout = layout::penalty(&decl, &repaired, self.trials.base);
                let cost = repair.cost + layout + 4 * decl.errors.len() as u32;
                if self.finished.as_ref().is_none_or(|best| cost < best.0) {
                    self.finished = Some((cost, repair.clone()));
                }
            }
            Err(failure) => {
                let left = repaired.len() - failure.at;
                let before = self.tokens.len() - self.failure.at.max(repair.removed.end);
                let is_doc =
                    self.tokens[repair.removed.clone()].iter().any(|t| t.kind == T::DocComment);
                let advances = left + if is_doc { 0 } else { LEAST_PROGRESS } <= before
                    || left == 0 && before > 0;
                if advances && self.unfinished.as_ref().is_none_or(|best| gains(left, repair, best))
                {
                    self.unfinished = Some((left, repair.clone()));
                }
            }
        }
    }

    fn choice(&mut self) -> Option<Repair> {
        match (self.finished.take(), self.unfinished.take()) {
            (Some((total, whole)), Some((_, part))) => {
                // Most of a large layout cost is the author's style, which the other repair would pay too.
                let cost = total.min(whole.cost + 5);
                Some(if part.cost + UNFINISHED < cost { part } else { whole })
            }
            (Some((_, whole)), None) => Some(whole),
            (None, part) => part.map(|(_, part)| part),
        }
    }
}

/// Whether a dearer repair gets far enough beyond the best one so far, without skipping its error.
fn gains(left: usize, repair: &Repair, (best_left, best): &(usize, Repair)) -> bool {
    left < *best_left && repair.removed.len() <= best.removed.len() + 2
}
