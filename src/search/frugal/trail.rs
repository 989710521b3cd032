//! Clauses, a partial assignment, and unit propagation by two watched literals.

use crate::search::sat::Lit;

/// Where a clause's literals are stored.
#[derive(Clone, Copy)]
pub struct Clause {
    start: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: Clause,
    /// Another of its literals. While that holds, the clause need not be read.
    blocker: Lit,
    /// Where the search for a literal to watch resumes, lest a long clause take quadratic time.
    resume: u32,
}

/// When a variable was assigned, and the clause that forced it unless it was decided.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    pub level: usize,
    pub reason: Option<Clause>,
}

#[derive(Default)]
pub struct Trail {
    stored: Vec<Lit>,
    /// For each literal, the clauses that have it among their first two.
    watches: Vec<Vec<Watch>>,
    truths: Vec<bool>,
    origins: Vec<Origin>,
    /// The true literals, in order of assignment.
    pub assigned: Vec<Lit>,
    level_starts: Vec<usize>,
    propagated: usize,
    /// Scratch space for walking back over reasons. All false between walks.
    pub marked: Vec<bool>,
    pub visits: usize,
}

pub fn variable(literal: Lit) -> usize {
    literal.var().idx() as usize
}

fn index(literal: Lit) -> usize {
    literal.idx() as usize
}

impl Clause {
    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Trail {
    pub fn add_variable(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
        self.truths.extend([false; 2]);
        self.origins.push(Origin::default());
        self.marked.push(false);
    }

    pub fn store(&mut self, literals: &[Lit]) -> Clause {
        let offset = |length| u32::try_from(length).expect("memory ends before 2^32 literals");
        let start = offset(self.stored.len());
        self.stored.extend(literals);
        Clause { start, end: offset(self.stored.len()) }
    }

    /// Stores a clause of two or more different literals, which propagation will reorder.
    pub fn watch(&mut self, literals: &[Lit]) -> Clause {
        let clause = self.store(literals);
        for (watched, blocker) in [(literals[0], literals[1]), (literals[1], literals[0])] {
            let watches = &mut self.watches[index(watched)];
            // Most literals are in one clause, and a first push would make room for four.
            watches.reserve_exact(usize::from(watches.is_empty()));
            watches.push(Watch { clause, blocker, resume: 2 });
        }
        clause
    }

    pub fn literals(&self, clause: Clause) -> &[Lit] {
        &self.stored[clause.range()]
    }

    pub fn is_true(&self, literal: Lit) -> bool {
        self.truths[index(literal)]
    }

    /// Whether it holds if all unassigned variables are false.
    pub fn holds_by_default(&self, literal: Lit) -> bool {
        if literal.sign() { self.is_true(literal) } else { !self.is_true(!literal) }
    }

    pub fn origin(&self, literal: Lit) -> Origin {
        self.origins[variable(literal)]
    }

    pub fn level(&self) -> usize {
        self.level_starts.len()
    }

    pub fn take_visits(&mut self) -> usize {
        std::mem::take(&mut self.visits)
    }

    pub fn assign(&mut self, literal: Lit, reason: Option<Clause>) {
        self.truths[index(literal)] = true;
        self.origins[variable(literal)] = Origin { level: self.level(), reason };
        self.assigned.push(literal);
    }

    /// Opens a level, even if the literal holds already.
    pub fn decide(&mut self, literal: Lit) {
        self.level_starts.push(self.assigned.len());
        if !self.is_true(literal) {
            self.assign(literal, None);
        }
    }

    pub fn back_to(&mut self, level: usize) {
        if let Some(&start) = self.level_starts.get(level) {
            self.assigned.drain(start..).for_each(|literal| self.truths[index(literal)] = false);
            self.level_starts.truncate(level);
            self.propagated = start;
        }
    }

    /// Assigns what is forced, and gives a clause that has become false, if one has.
    pub fn propagate(&mut self) -> Option<Clause> {
        while let Some(&literal) = self.assigned.get(self.propagated) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.watches[index(!literal)]);
            self.visits += 2 + watches.len();
            let conflict = self.revisit(!literal, &mut watches);
            self.watches[index(!literal)] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    fn revisit(&mut self, falsified: Lit, watches: &mut Vec<Watch>) -> Option<Clause> {
        let mut at = 0;
        while let Some(&Watch { clause, blocker, resume }) = watches.get(at) {
            if self.is_true(blocker) {
                at += 1;
                continue;
            }
            let literals = &mut self.stored[clause.range()];
            if literals[0] == falsified {
                literals.swap(0, 1);
            }
            let other = literals[0];
            if !self.truths[index(other)] {
                let rest = (resume as usize..literals.len()).chain(2..resume as usize);
                let mut rest = rest.inspect(|_| self.visits += 1);
                if let Some(open) = rest.find(|&it| !self.truths[index(!literals[it])]) {
                    literals.swap(1, open);
                    let watch = Watch { clause, blocker: other, resume: open as u32 };
                    self.watches[index(literals[1])].push(watch);
                    watches.swap_remove(at);
                    continue;
                } else if self.is_true(!other) {
                    return Some(clause);
                }
                self.assign(other, Some(clause));
            }
            watches[at].blocker = other;
            at += 1;
        }
        None
    }
}
