//! The infinite grid, as tiles of 16 × 16 nodes that exist only where particles are.

use pseudopod_lattice::{Direction, Node};
use pseudopod_model::{Port, PortSet};
use rustc_hash::FxHashMap;

const SIDE: i32 = 16;
const AREA: usize = (SIDE * SIDE) as usize;

/// Where the origin lies in its tile. Lines tend to run near the axes, and borders are slower.
const MIDDLE: Node = Node::new(SIDE / 2, SIDE / 2);

/// A node of a tile. Tile 0 stands in for every missing tile, and stays empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Site(u32);

impl Site {
    fn new(tile: u32, node: Node) -> Site {
        Site(tile * AREA as u32 + offset(node.q, node.r) as u32)
    }

    #[inline]
    fn tile(self) -> usize {
        self.0 as usize / AREA
    }

    #[inline]
    fn offset(self) -> usize {
        self.0 as usize % AREA
    }
}

/// What is on a node: a particle's index, over a bit each for head, tail and claim.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark(u32);

const HEAD: u32 = 1;
const TAIL: u32 = 1 << 6;
const CLAIM: u32 = 2;
const _: () = assert!(crate::MAX_PARTICLES <= 1 << 20);

impl Mark {
    pub const EMPTY: Mark = Mark(0);

    #[inline]
    pub fn head(particle: u32) -> Mark {
        Mark(particle << 12 | HEAD)
    }

    #[inline]
    pub fn tail(particle: u32) -> Mark {
        Mark(particle << 12 | TAIL)
    }

    /// On an empty node that the particle is about to expand into.
    #[inline]
    pub fn claim(particle: u32) -> Mark {
        Mark(particle << 12 | CLAIM)
    }

    #[inline]
    pub fn particle(self) -> u32 {
        self.0 >> 12
    }
}

/// The marks around a node.
pub(super) struct Ring {
    marks: [Mark; 6],
    /// A bit for each direction.
    pub heads: u8,
    pub tails: u8,
}

impl Ring {
    /// The particles whose heads are here, but for the directions in `except`, and the way to each.
    #[inline(always)]
    pub fn watchers(&self, except: u8) -> impl Iterator<Item = (u32, Direction)> + '_ {
        let ways = PortSet::from_bits(self.heads & !except)
            .iter()
            .map(Port::index);
        ways.map(|way| (self.marks[way].particle(), Direction::ALL[way]))
    }
}

#[derive(Clone, Copy, Default)]
struct Tile {
    /// In units of tiles.
    place: Node,
    /// The first site of each tile in the 3 × 3 block around this one, indexed by [`link`].
    links: [u32; 16],
}

/// For each node of a tile and each direction, the link to follow and the offset there.
static STEPS: [[(u8, u8); 6]; AREA] = {
    let mut steps = [[(0, 0); 6]; AREA];
    let mut entry = 0;
    while entry < AREA * 6 {
        let (from, step) = ((entry / 6) as i32, Direction::ALL[entry % 6].offset());
        let (q, r) = (from % SIDE + step.q, from / SIDE + step.r);
        steps[entry / 6][entry % 6] = (link(place(Node::new(q, r))) as u8, offset(q, r) as u8);
        entry += 1;
    }
    steps
};

const fn link(step: Node) -> usize {
    (4 + step.q + 3 * step.r) as usize
}

const fn place(node: Node) -> Node {
    Node::new(node.q.div_euclid(SIDE), node.r.div_euclid(SIDE))
}

const fn offset(q: i32, r: i32) -> usize {
    (q.rem_euclid(SIDE) + SIDE * r.rem_euclid(SIDE)) as usize
}

#[derive(Clone)]
pub(super) struct Grid {
    marks: Vec<Mark>,
    tiles: Vec<Tile>,
    directory: FxHashMap<Node, u32>,
    spare: Vec<u32>,
    /// Empty tiles are reclaimed when this many are in use, so moves need keep no count.
    sweep_at: usize,
}

impl Grid {
    pub fn new() -> Grid {
        Grid {
            marks: vec![Mark::EMPTY; AREA],
            tiles: vec![Tile::default()],
            directory: FxHashMap::default(),
            spare: Vec::new(),
            sweep_at: 0,
        }
    }

    #[inline]
    pub fn get(&self, site: Site) -> Mark {
        self.marks[site.0 as usize]
    }

    #[inline]
    pub fn set(&mut self, site: Site, mark: Mark) {
        self.marks[site.0 as usize] = mark;
    }

    pub fn at(&self, node: Node) -> Mark {
        let node = Node::new(node.q.wrapping_add(MIDDLE.q), node.r.wrapping_add(MIDDLE.r));
        self.get(Site::new(
            self.directory.get(&place(node)).copied().unwrap_or(0),
            node,
        ))
    }

    #[inline]
    pub fn node(&self, site: Site) -> Node {
        let offset = site.offset() as i32;
        self.tiles[site.tile()].place * SIDE + Node::new(offset % SIDE, offset / SIDE) - MIDDLE
    }

    #[inline(always)]
    pub fn ring(&self, site: Site) -> Ring {
        const ROW: usize = SIDE as usize;
        let is_inner = |coordinate: usize| (1..ROW - 1).contains(&coordinate);
        let marks = if is_inner(site.offset() % ROW) & is_inner(site.offset() / ROW) {
            let near = &self.marks[site.0 as usize - ROW..][..=2 * ROW];
            [
                near[ROW + 1],
                near[2 * ROW],
                near[2 * ROW - 1],
                near[ROW - 1],
                near[0],
                near[1],
            ]
        } else {
            use Direction::*;
            let at = |way| self.get(self.step(site, way));
            [
                at(East),
                at(NorthEast),
                at(NorthWest),
                at(West),
                at(SouthWest),
                at(SouthEast),
            ]
        };
        let bits = (0..6).fold(0, |bits, way| bits | (marks[way].0 & (HEAD | TAIL)) << way);
        Ring {
            marks,
            heads: bits as u8 & 63,
            tails: (bits / TAIL) as u8,
        }
    }

    /// For reading only.
    #[inline]
    pub fn step(&self, site: Site, way: Direction) -> Site {
        let (link, offset) = STEPS[site.offset()][way.index()];
        Site(self.tiles[site.tile()].links[usize::from(link) % 16] + u32::from(offset))
    }

    /// The neighbouring site, which must be marked before another is opened.
    #[inline]
    pub fn open_step(&mut self, site: Site, way: Direction) -> Site {
        match self.step(site, way) {
            missing if missing.tile() == 0 => self.open(self.node(site).neighbour(way)),
            found => found,
        }
    }

    /// The site of a node, which must be marked before another is opened.
    #[cold]
    pub fn open(&mut self, node: Node) -> Site {
        let node = node + MIDDLE;
        let place = place(node);
        let tile = self.directory.get(&place).copied();
        Site::new(tile.unwrap_or_else(|| self.add_tile(place)), node)
    }

    fn add_tile(&mut self, place: Node) -> u32 {
        if self.directory.len() >= self.sweep_at {
            self.sweep();
        }
        let tile = self.spare.pop().unwrap_or_else(|| {
            self.marks.extend([Mark::EMPTY; AREA]);
            self.tiles.push(Tile::default());
            self.tiles.len() as u32 - 1
        });
        self.tiles[tile as usize] = Tile {
            place,
            ..Tile::default()
        };
        self.directory.insert(place, tile);
        self.relink(place, tile);
        tile
    }

    /// Points the tiles around `place` to `tile`, and it to them.
    fn relink(&mut self, place: Node, tile: u32) {
        for step in Node::ORIGIN.neighbours().into_iter().chain([Node::ORIGIN]) {
            if let Some(&other) = self.directory.get(&(place + step)) {
                self.tiles[other as usize].links[link(-step)] = tile * AREA as u32;
                self.tiles[tile as usize].links[link(step)] = other * AREA as u32;
            }
        }
    }

    fn sweep(&mut self) {
        for tile in 1..self.tiles.len() {
            let place = self.tiles[tile].place;
            let is_empty = self.marks[tile * AREA..][..AREA]
                .iter()
                .all(|&mark| mark == Mark::EMPTY);
            if is_empty && self.directory.get(&place) == Some(&(tile as u32)) {
                self.directory.remove(&place);
                self.relink(place, 0);
                self.spare.push(tile as u32);
            }
        }
        self.sweep_at = self.directory.len() * 3 / 2 + 16;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_walk_reuses_its_tiles() {
        let mut grid = Grid::new();
        let (mut node, mut site) = (Node::ORIGIN, grid.open(Node::ORIGIN));
        grid.set(site, Mark::head(7));
        for way in Direction::ALL.into_iter().flat_map(|way| [way; 3000]) {
            let next = grid.open_step(site, way);
            grid.set(next, Mark::head(7));
            assert!(grid.step(next, way.opposite()) == site);
            grid.set(site, Mark::EMPTY);
            (node, site) = (node.neighbour(way), next);
            assert_eq!((grid.node(site), grid.at(node).particle()), (node, 7));
        }
        assert!(grid.tiles.len() < 20);
    }
}
