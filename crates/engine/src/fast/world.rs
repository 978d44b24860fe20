//! Where the particles are and what they see. Views are kept up to date by each move.

use super::agenda::Agenda;
use super::grid::{Grid, Mark, Site};
use crate::Labelling;
use crate::chance::Chance;
use crate::record::Record;
use pseudopod_lattice::{Direction, Node};
use pseudopod_model::{Operation, Port, PortSet, View};

#[derive(Clone, Copy)]
pub(super) struct Body {
    head: Site,
    /// Valid at the ports that show a head, so that a message needs no look at the grid.
    neighbours: [u32; 6],
    /// Each such neighbour's port for the shared edge.
    far_ports: [Port; 6],
    pub labelling: Labelling,
    /// The own tail is in both sets.
    heads: PortSet,
    tails: PortSet,
    /// The ports at which a change wakes it.
    watched: PortSet,
}

impl Body {
    #[inline]
    fn meet(&mut self, port: Port, neighbour: u32, far_port: Port) {
        self.neighbours[port.index()] = neighbour;
        self.far_ports[port.index()] = far_port;
    }

    #[inline]
    fn way_to_tail(&self) -> Option<Direction> {
        self.view()
            .own_tail()
            .map(|port| self.labelling.direction(port))
    }

    #[inline]
    pub fn view(&self) -> View {
        View::from_sets(self.heads, self.tails, None)
    }
}

#[derive(Clone)]
pub(super) struct World {
    grid: Grid,
    bodies: Vec<Body>,
    /// This stage's moves that only a contest can prevent.
    expanding: Vec<(u32, Port)>,
    contracting: Vec<u32>,
}

impl World {
    pub fn new(start: &[Node], labellings: &[Labelling]) -> World {
        let mut grid = Grid::new();
        let mut bodies = Vec::with_capacity(start.len());
        for (&node, &labelling) in start.iter().zip(labellings) {
            let head = grid.open(node);
            grid.set(head, Mark::head(bodies.len() as u32));
            bodies.push(Body {
                head,
                neighbours: [0; 6],
                far_ports: Port::ALL,
                labelling,
                heads: PortSet::EMPTY,
                tails: PortSet::EMPTY,
                watched: PortSet::ALL,
            });
        }
        let mut world = World {
            grid,
            bodies,
            expanding: Vec::new(),
            contracting: Vec::new(),
        };
        for particle in 0..start.len() as u32 {
            for (watcher, way) in world.grid.ring(world.body(particle).head).watchers(0) {
                world.introduce(particle, watcher, way);
            }
        }
        world
    }

    #[inline]
    pub fn body(&self, particle: u32) -> &Body {
        &self.bodies[particle as usize]
    }

    /// The head and the tail.
    #[inline]
    pub fn nodes(&self, particle: u32) -> (Node, Option<Node>) {
        let body = self.body(particle);
        let head = self.grid.node(body.head);
        (head, body.way_to_tail().map(|way| head.neighbour(way)))
    }

    pub fn occupant(&self, node: Node) -> Option<u32> {
        let mark = self.grid.at(node);
        (mark != Mark::EMPTY).then(|| mark.particle())
    }

    /// The particle whose head is at a port, and its port for the same edge.
    #[inline]
    pub fn across(&self, particle: u32, port: Port) -> (u32, Port) {
        let body = self.body(particle);
        (body.neighbours[port.index()], body.far_ports[port.index()])
    }

    #[inline]
    pub fn watch(&mut self, particle: u32, ports: PortSet) {
        self.bodies[particle as usize].watched = ports;
    }

    /// Notes a possible move for the end of the stage.
    #[inline]
    pub fn plan(&mut self, particle: u32, operation: Operation) {
        match operation {
            Operation::Expand(port) => self.expanding.push((particle, port)),
            _ => self.contracting.push(particle),
        }
    }

    #[inline]
    pub fn has_plans(&self) -> bool {
        self.expanding.len() + self.contracting.len() > 0
    }

    #[inline]
    pub fn forget_plans(&mut self) {
        self.expanding.clear();
        self.contracting.clear();
    }

    /// Makes the planned moves and wakes those who see them. Returns the successful expansions.
    pub fn carry_out(
        &mut self,
        stage: u64,
        chance: &Chance,
        agenda: &mut Agenda,
        record: &mut Record,
    ) -> &[(u32, Port)] {
        if self.expanding.len() > 1 {
            self.settle_contests(stage, chance, agenda);
        }
        for place in 0..self.expanding.len() {
            let (particle, port) = self.expanding[place];
            self.expand(stage, particle, port, agenda, record);
        }
        for place in 0..self.contracting.len() {
            self.contract(stage, self.contracting[place], agenda, record);
        }
        &self.expanding
    }

    /// Drops the expansions that lose, and wakes the losers.
    fn settle_contests(&mut self, stage: u64, chance: &Chance, agenda: &mut Agenda) {
        let World {
            grid,
            bodies,
            expanding,
            ..
        } = self;
        let mut contested = false;
        for &(particle, port) in expanding.iter() {
            let Body {
                head, labelling, ..
            } = bodies[particle as usize];
            let target = grid.open_step(head, labelling.direction(port));
            let rival = grid.get(target);
            contested |= rival != Mark::EMPTY;
            if rival == Mark::EMPTY
                || chance.priority(stage, particle) > chance.priority(stage, rival.particle())
            {
                grid.set(target, Mark::claim(particle));
            }
        }
        if contested {
            expanding.retain(|&(particle, port)| {
                let Body {
                    head, labelling, ..
                } = bodies[particle as usize];
                let wins =
                    grid.get(grid.step(head, labelling.direction(port))) == Mark::claim(particle);
                agenda.wake_if(particle, !wins);
                wins
            });
        }
    }

    pub fn expand(
        &mut self,
        stage: u64,
        particle: u32,
        port: Port,
        agenda: &mut Agenda,
        record: &mut Record,
    ) {
        let Body {
            head: tail,
            labelling,
            heads,
            ..
        } = *self.body(particle);
        for port in heads.iter() {
            let (watcher, port) = self.across(particle, port);
            let body = &mut self.bodies[watcher as usize];
            body.heads.remove(port);
            body.tails.insert(port);
            agenda.wake_if(watcher, body.watched.contains(port));
        }
        let way = labelling.direction(port);
        let head = self.grid.open_step(tail, way);
        record.moved(stage, particle, Some(way), || self.grid.node(head));
        // The old node is still marked as a head, so it ends in both sets.
        let ring = self.grid.ring(head);
        let back = 1 << way.opposite().index();
        for (watcher, way) in ring.watchers(back) {
            let port = self.introduce(particle, watcher, way);
            agenda.wake_if(watcher, self.body(watcher).watched.contains(port));
        }
        self.grid.set(head, Mark::head(particle));
        self.grid.set(tail, Mark::tail(particle));
        let body = &mut self.bodies[particle as usize];
        body.head = head;
        body.heads = labelling.ports(ring.heads);
        body.tails = labelling.ports(ring.tails | back);
    }

    /// Shows a particle's head to the watcher in direction `way`, and returns the watcher's port.
    #[inline(always)]
    fn introduce(&mut self, particle: u32, watcher: u32, way: Direction) -> Port {
        let own_port = self.body(particle).labelling.port(way);
        let body = &mut self.bodies[watcher as usize];
        let port = body.labelling.port_facing(way);
        body.heads.insert(port);
        body.meet(port, particle, own_port);
        self.bodies[particle as usize].meet(own_port, watcher, port);
        port
    }

    pub fn contract(
        &mut self,
        stage: u64,
        particle: u32,
        agenda: &mut Agenda,
        record: &mut Record,
    ) {
        let body = &mut self.bodies[particle as usize];
        let Some(back) = body.way_to_tail() else {
            return;
        };
        let (tail, own) = (self.grid.step(body.head, back), body.heads & body.tails);
        (body.heads, body.tails) = (body.heads - own, body.tails - own);
        record.moved(stage, particle, None, || self.grid.node(body.head));
        let ring = self.grid.ring(tail);
        self.grid.set(tail, Mark::EMPTY);
        for (watcher, way) in ring.watchers(1 << back.opposite().index()) {
            let body = &mut self.bodies[watcher as usize];
            let port = body.labelling.port_facing(way);
            body.tails.remove(port);
            agenda.wake_if(watcher, body.watched.contains(port));
        }
    }
}
