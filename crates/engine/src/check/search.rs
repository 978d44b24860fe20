//! Breadth-first search of the configurations that one start leads to.

use super::graph::Graph;
use super::livelock::{self, Vertex};
use super::locals::Locals;
use super::stages::{Breach, Choice, Stages};
use super::table::Table;
use super::{
    Checker, Counterexample, Failure, Fault, MAX_PARTICLES, Property, Report, Scene, Seen, members,
    next_choice,
};
use crate::Labelling;
use pseudopod_lattice::Node;
use pseudopod_model::Algorithm;
use rustc_hash::FxHashSet;

pub struct Search<'a, A: Algorithm, P: Property<A>> {
    checker: &'a Checker<A, P>,
    start: &'a [Node],
    locals: Locals<'a, A, P>,
    /// Rows of locals, the first `roots` of them initial.
    configurations: Table<u32>,
    roots: u32,
    graph: Graph,
    /// Rows of `Seen`s. Many configurations look alike, so the property is asked per scene.
    scenes: Table<u32>,
    scene_of: Vec<u32>,
    is_cut_off: Vec<bool>,
    allowed_transitions: FxHashSet<(u32, u32)>,
    report: Report,
}

/// A fault, at a configuration that the search has numbered or some stages past it.
struct Finding {
    fault: Fault,
    at: u32,
    onward: Vec<(Choice, Vec<u32>)>,
    /// For each particle, the labellings to prefer in the trace.
    suspects: [u16; MAX_PARTICLES],
}

impl Finding {
    fn new(fault: Fault, at: u32) -> Box<Finding> {
        Box::new(Finding {
            fault,
            at,
            onward: Vec::new(),
            suspects: [0; MAX_PARTICLES],
        })
    }

    fn after(fault: Fault, at: u32, stages: &Stages, choice: usize) -> Box<Finding> {
        let mut finding = Finding::new(fault, at);
        finding
            .onward
            .push((stages.choices[choice], stages.after(choice).to_vec()));
        finding
    }

    fn breach(breach: Breach, at: u32, stages: &Stages) -> Box<Finding> {
        let fault = (breach.fault)(breach.particle as u32);
        let mut finding = match breach.after {
            Some(choice) => Finding::after(fault, at, stages, choice),
            None => Finding::new(fault, at),
        };
        finding.suspects[breach.particle] = breach.labellings;
        finding
    }
}

impl<'a, A: Algorithm, P: Property<A>> Search<'a, A, P> {
    pub fn new(checker: &'a Checker<A, P>, start: &'a [Node]) -> Self {
        Search {
            checker,
            start,
            locals: Locals::new(checker),
            configurations: Table::new(start.len()),
            roots: 0,
            graph: Graph::default(),
            scenes: Table::new(start.len()),
            scene_of: Vec::new(),
            is_cut_off: Vec::new(),
            allowed_transitions: FxHashSet::default(),
            report: Report {
                starts: 1,
                ..Report::default()
            },
        }
    }

    pub fn run(mut self, labellings: &[Vec<Labelling>]) -> Result<Report, Failure> {
        match self.explore(labellings) {
            Err(finding) => Err(Failure::Found(Box::new(self.explain(*finding)))),
            Ok(()) if self.is_full() => Err(Failure::GaveUp {
                start: self.start.to_vec(),
                limit: self.checker.limit,
            }),
            Ok(()) => Ok(self.report),
        }
    }

    fn is_full(&self) -> bool {
        self.configurations.len() > self.checker.limit
    }

    fn explore(&mut self, labellings: &[Vec<Labelling>]) -> Result<(), Box<Finding>> {
        self.add_roots(labellings)?;
        let mut stages = Stages::default();
        while self.report.configurations < self.configurations.len().into() {
            if self.is_full() {
                return Ok(());
            }
            self.visit(self.report.configurations as u32, &mut stages)?;
            self.graph.close_vertex();
            self.report.configurations += 1;
        }
        self.hold_to_promises()?;
        let mut components = self.graph.cyclic_components();
        components.sort_unstable();
        components
            .iter()
            .try_for_each(|component| self.rule_out_livelock(component))
    }

    fn add_roots(&mut self, labellings: &[Vec<Labelling>]) -> Result<(), Box<Finding>> {
        let particles = self.start.iter().zip(labellings);
        let options: Vec<_> = particles
            .map(|(&head, own)| self.locals.initial(head, own))
            .collect();
        let mut digits = vec![0; options.len()];
        loop {
            let root: Vec<u32> = options
                .iter()
                .zip(&digits)
                .map(|(own, &digit)| own[digit])
                .collect();
            self.roots += 1;
            self.add(&root)
                .map_err(|fault| Finding::new(fault, self.roots - 1))?;
            if self.is_full() || !next_choice(&mut digits, |place| options[place].len()) {
                return Ok(());
            }
        }
    }

    fn visit(&mut self, id: u32, stages: &mut Stages) -> Result<(), Box<Finding>> {
        let scene = self.scene_of[id as usize];
        if self.is_cut_off[scene as usize] {
            self.report.cut_offs += 1;
            return Ok(());
        }
        let filled = stages.fill(&mut self.locals, self.configurations.row(id));
        filled.map_err(|breach| Finding::breach(breach, id, stages))?;
        if stages.enabled == 0 {
            if !self.checker.property.goal(self.scene(&self.seen(scene))) {
                return Err(Finding::new(Fault::Deadlock, id));
            }
            self.report.goals += 1;
        }
        self.report.stages += stages.choices.len() as u64;
        (0..stages.choices.len()).try_for_each(|choice| {
            let followed = self.follow(scene, stages.after(choice));
            followed.map_err(|fault| Finding::after(fault, id, stages, choice))
        })
    }

    fn follow(&mut self, before: u32, row: &[u32]) -> Result<(), Fault> {
        let next = self.add(row)?;
        self.graph.push_edge(next);
        let after = self.scene_of[next as usize];
        if before == after || !self.allowed_transitions.insert((before, after)) {
            return Ok(());
        }
        let (before, after) = (self.seen(before), self.seen(after));
        let verdict = self
            .checker
            .property
            .transition(self.scene(&before), self.scene(&after));
        verdict.map_err(Fault::Transition)
    }

    fn add(&mut self, row: &[u32]) -> Result<u32, Fault> {
        let (id, is_new) = self.configurations.add_row(row);
        if !is_new {
            return Ok(id);
        }
        let mut seen = [0; MAX_PARTICLES];
        for (seen, &local) in seen.iter_mut().zip(row) {
            *seen = self.locals.get(local).seen;
        }
        let (scene, is_new) = self.scenes.add_row(&seen[..row.len()]);
        self.scene_of.push(scene);
        if is_new {
            let (property, particles) = (&self.checker.property, self.seen(scene));
            property
                .invariant(self.scene(&particles))
                .map_err(Fault::Invariant)?;
            self.is_cut_off
                .push(property.cut_off(self.scene(&particles)));
        }
        Ok(id)
    }

    fn seen(&self, scene: u32) -> Vec<Seen<P::Look>> {
        let row = self.scenes.row(scene).iter();
        row.map(|&seen| self.locals.seen.get(seen).clone())
            .collect()
    }

    fn scene<'s>(&'s self, particles: &'s [Seen<P::Look>]) -> Scene<'s, P::Look> {
        Scene {
            start: self.start,
            particles,
        }
    }

    /// The stages after a visited configuration, in the order of its edges in the graph.
    fn revisit(&mut self, id: u32) -> Stages {
        let mut stages = Stages::default();
        let filled = stages.fill(&mut self.locals, self.configurations.row(id));
        debug_assert!(filled.is_ok(), "the first visit found no breach");
        stages
    }

    fn vertex(&mut self, id: u32) -> Vertex {
        let Stages {
            choices, enabled, ..
        } = self.revisit(id);
        let everyone = u16::MAX >> (MAX_PARTICLES - self.start.len());
        let edges = choices
            .into_iter()
            .zip(self.graph.successors(id).iter().copied());
        Vertex {
            id,
            idle: everyone & !enabled,
            edges: edges.collect(),
        }
    }

    fn hold_to_promises(&mut self) -> Result<(), Box<Finding>> {
        if !self.locals.has_broken_promise() {
            return Ok(());
        }
        for id in 0..self.configurations.len() {
            if !self.graph.successors(id).is_empty() {
                let stages = self.revisit(id);
                if let Some(breach) = stages.broken_promise(&self.locals.promises) {
                    return Err(Finding::breach(breach, id, &stages));
                }
            }
        }
        Ok(())
    }

    fn rule_out_livelock(&mut self, component: &[u32]) -> Result<(), Box<Finding>> {
        let vertices: Vec<Vertex> = component.iter().map(|&id| self.vertex(id)).collect();
        let Some((at, cycle)) = livelock::fair_cycle(&vertices, self.start.len()) else {
            return Ok(());
        };
        let from = self.graph.path_to(at, self.roots).len() - 1;
        let mut finding = Finding::new(Fault::Livelock { from }, at);
        let reactions = self.revisit(at).reactions;
        for particle in members(cycle[0].0.active) {
            finding.suspects[particle] = reactions[particle].busy;
        }
        let with_row = |(choice, id)| (choice, self.configurations.row(id).to_vec());
        finding.onward.extend(cycle.into_iter().map(with_row));
        Err(finding)
    }

    fn explain(&mut self, finding: Finding) -> Counterexample {
        let ids = self.graph.path_to(finding.at, self.roots);
        let mut path = Vec::new();
        for pair in ids.windows(2) {
            let edge = self
                .vertex(pair[0])
                .edges
                .into_iter()
                .find(|edge| edge.1 == pair[1]);
            path.extend(edge.map(|(choice, to)| (choice, self.configurations.row(to).to_vec())));
        }
        path.extend(finding.onward);
        let root = self.configurations.row(ids[0]);
        // Any labelling that is left at the end has followed the whole path.
        let last = path.last().map_or(root, |(_, row)| row);
        let choose = |(&id, suspects): (&u32, u16)| {
            let left = self.locals.labellings(self.locals.get(id));
            left.min_by_key(|labelling| suspects >> labelling.row() & 1 == 0)
        };
        let labellings = last
            .iter()
            .zip(finding.suspects)
            .filter_map(choose)
            .collect();
        Counterexample::new(finding.fault, &self.locals, labellings, root, &path)
    }
}
