//! The steps of a system as one SAT instance, and the lightest step within each of its models.
//!
//! The solver must be a frugal one. A needless obligation in a state finds its way into the cores
//! that are learnt there, and the same reason is then learnt again for each set of such extras.

use super::system::{Gate, LtlStep, Obligation, State, System};
use crate::budget::Meter;
use crate::search::frugal::FrugalSat;
use crate::search::sat::{Clauses, Lit};

/// The price of a gate that is false.
const UNAFFORDABLE: u32 = u32::MAX;

pub struct LtlSteps<'a> {
    pub system: &'a System,
    pub sat: FrugalSat,
    /// For each obligation, whether the state before the step has it, and the one after.
    pub before: Vec<Lit>,
    pub after: Vec<Lit>,
    pub postpones: Vec<Lit>,
    propositions: Vec<Lit>,
}

impl<'a> LtlSteps<'a> {
    pub async fn new(system: &'a System, propositions: usize, meter: &Meter) -> Self {
        let mut sat = FrugalSat::default();
        let mut reluctant = |count| (0..count).map(|_| sat.fresh_reluctant()).collect::<Vec<_>>();
        let (postpones, before) =
            (reluctant(system.untils.len()), reluctant(system.obligations.len()));
        let after = system.obligations.iter().map(|_| sat.fresh()).collect();
        let propositions = (0..propositions).map(|_| sat.fresh()).collect();
        let mut steps = Self { system, sat, before, after, postpones, propositions };
        steps.encode(meter).await;
        steps
    }

    async fn encode(&mut self, meter: &Meter) {
        let system = self.system;
        let mut demands = vec![(self.sat.constant(true), system.invariant)];
        demands.extend(system.obligations.iter().enumerate().map(|(index, obligation)| {
            match *obligation {
                Obligation::Due(gate) => (self.before[index], gate),
                Obligation::Lacks(gate) => (!self.after[index], gate),
            }
        }));
        for (until, &obligation) in system.untils.iter().enumerate() {
            self.sat.add([!self.postpones[until], self.after[obligation]]);
        }
        let mut uses = vec![0; system.gates.len()];
        demands.iter().for_each(|&(_, gate)| uses[gate] += 1);
        for (index, gate) in system.gates.iter().enumerate().rev() {
            if let (Gate::All(operands) | Gate::Any(operands), 1..) = (gate, uses[index]) {
                operands.iter().for_each(|&operand| uses[operand] += 1);
            }
        }
        // A gate gets a variable only if it is shared, or cannot be spelled out within a clause.
        let mut variables: Vec<Option<Lit>> = vec![None; system.gates.len()];
        while let Some((premise, demanded)) = demands.pop() {
            let own = variables[demanded] == Some(premise);
            let opens = |gate: usize| uses[gate] == 1 || own && gate == demanded;
            let mut conjuncts = vec![demanded];
            while let Some(conjunct) = conjuncts.pop() {
                if let (Gate::All(operands), true) = (&system.gates[conjunct], opens(conjunct)) {
                    conjuncts.extend(operands);
                    continue;
                }
                // The last operand comes first, so that no until is fulfilled unless that is asked.
                let (mut clause, mut disjuncts) = (vec![!premise], vec![conjunct]);
                while let Some(disjunct) = disjuncts.pop() {
                    match system.gates[disjunct] {
                        Gate::Any(ref operands) if opens(disjunct) => disjuncts.extend(operands),
                        Gate::Any(_) | Gate::All(_) => {
                            clause.push(*variables[disjunct].get_or_insert_with(|| {
                                let variable = self.sat.fresh();
                                demands.push((variable, disjunct));
                                variable
                            }));
                        }
                        ref input => clause.extend(self.input(input)),
                    }
                }
                meter.spend(1 + clause.len() / 4).await;
                self.sat.add(clause);
            }
        }
    }

    fn input(&self, gate: &Gate) -> Option<Lit> {
        match *gate {
            Gate::Prop(proposition, true) => Some(self.propositions[proposition.index()]),
            Gate::Prop(proposition, false) => Some(!self.propositions[proposition.index()]),
            Gate::Spared(obligation) => Some(!self.before[obligation]),
            Gate::Hands(obligation) => Some(self.after[obligation]),
            Gate::Postpones(until) => Some(self.postpones[until]),
            Gate::All(_) | Gate::Any(_) => None,
        }
    }

    /// Keeps every step out of the states that have all these obligations.
    pub fn avoid(&mut self, core: &[usize]) {
        self.sat.add(core.iter().map(|&obligation| !self.after[obligation]));
    }

    /// The obligations of the next state in the solver's model.
    pub fn handed_on(&self) -> Vec<usize> {
        (0..self.after.len()).filter(|&obligation| self.sat.value(self.after[obligation])).collect()
    }

    /// A step from `state` that hands on and postpones no more than the solver's model does.
    pub fn lightest(&self, state: &State, meter: &Meter) -> LtlStep {
        let chosen = |gate: &Gate| self.input(gate).is_some_and(|literal| self.sat.value(literal));
        self.lightest_among(state, chosen, meter)
    }

    /// The same within a step from a state that has these obligations, and more that are due.
    pub fn lightest_within(&self, state: &State, step: &LtlStep, meter: &Meter) -> LtlStep {
        self.lightest_among(state, |gate| step.has(gate), meter)
    }

    fn lightest_among(
        &self,
        state: &State,
        chosen: impl Fn(&Gate) -> bool,
        meter: &Meter,
    ) -> LtlStep {
        let system = self.system;
        meter.charge(1 + system.gates.len() / 40);
        let prices = self.prices(state, &chosen);
        let mut needed = vec![false; system.gates.len()];
        needed[system.invariant] = true;
        for (index, obligation) in system.obligations.iter().enumerate() {
            match *obligation {
                Obligation::Due(gate) => needed[gate] |= state.contains(index),
                Obligation::Lacks(gate) => needed[gate] |= !chosen(&Gate::Hands(index)),
            }
        }
        let next = State::with_capacity(system.obligations.len());
        let mut step = LtlStep { letter: Vec::new(), postponed: Vec::new(), next };
        for (index, gate) in system.gates.iter().enumerate().rev() {
            match *gate {
                _ if !needed[index] => {}
                Gate::All(ref operands) => {
                    operands.iter().for_each(|&operand| needed[operand] = true)
                }
                Gate::Any(ref operands) => {
                    let price =
                        |&&operand: &&usize| if needed[operand] { 0 } else { prices[operand] };
                    let cheapest = operands.iter().min_by_key(price);
                    cheapest.into_iter().for_each(|&operand| needed[operand] = true);
                }
                Gate::Prop(proposition, holds) => step.letter.extend(holds.then_some(proposition)),
                Gate::Hands(obligation) => step.next.insert(obligation),
                Gate::Postpones(until) => {
                    step.postponed.push(until);
                    step.next.insert(system.untils[until]);
                }
                Gate::Spared(_) => {}
            }
        }
        step.letter.sort_unstable();
        step.postponed.reverse();
        self.note_lacking_facts(state, &mut step);
        step
    }

    fn note_lacking_facts(&self, state: &State, step: &mut LtlStep) {
        let obligations = &self.system.obligations;
        if !obligations.iter().any(|obligation| matches!(obligation, Obligation::Lacks(_))) {
            return;
        }
        let prices = self.prices(state, |gate| step.has(gate));
        for (index, obligation) in obligations.iter().enumerate() {
            if let Obligation::Lacks(gate) = *obligation {
                step.next.set(index, prices[gate] == UNAFFORDABLE);
            }
        }
    }

    /// Roughly what each gate would leave to the next state, given the inputs that are `chosen`.
    fn prices(&self, state: &State, chosen: impl Fn(&Gate) -> bool) -> Vec<u32> {
        let mut prices: Vec<u32> = Vec::with_capacity(self.system.gates.len());
        for gate in &self.system.gates {
            let price = match *gate {
                Gate::Any(ref operands) => operands.iter().map(|&operand| prices[operand]).min(),
                Gate::All(ref operands) => operands.iter().try_fold(0u32, |sum, &operand| {
                    let price = prices[operand];
                    (price != UNAFFORDABLE).then(|| sum.saturating_add(price).min(UNAFFORDABLE - 1))
                }),
                Gate::Spared(obligation) => (!state.contains(obligation)).then_some(0),
                Gate::Prop(_, holds) => chosen(gate).then_some(u32::from(holds)),
                Gate::Hands(_) => chosen(gate).then_some(8),
                Gate::Postpones(_) => chosen(gate).then_some(64),
            };
            prices.push(price.unwrap_or(UNAFFORDABLE));
        }
        prices
    }
}
