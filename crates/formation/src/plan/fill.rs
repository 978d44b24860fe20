//! The code that walks down an area and up again.

use super::compile::Scaled;
use super::share::height;
use super::{Assembler, Condition, Gait, Stroke, Term};
use crate::Variant;
use crate::role_assignment::registers::Register;
use pseudopod_lattice::Direction::{self, East, NorthEast, NorthWest, West};

const UP: Stroke = Stroke::Up(Gait::Step);
const SIDE: Register = Register::SIDE;
/// Free once the scale is known.
const ROWS: Register = Register::PARTICLES;

fn up(code: &mut Assembler, direction: Direction, count: impl Into<Term>) {
    code.stroke(Stroke::Face(direction));
    code.run(count, UP);
}

/// A super-triangle, whose side has λ − 2 nodes.
pub(super) fn triangle(code: &mut Assembler, scaled: &Scaled, entry: Direction, turn: u8) {
    code.set(ROWS, scaled.term(|scale| scale));
    let empty = |code: &mut Assembler| code.stroke(Stroke::Unpair);
    code.either(Condition::less(ROWS, 3), empty, |code| {
        code.set(SIDE, Term::from(ROWS).plus(-2));
        code.set(ROWS, Term::from(SIDE).plus(-1));
        match scaled.variant {
            Variant::Paper => spiral(code, entry, turn),
            Variant::Improved => code.either(
                Condition::Zero(Register::DOUBLES),
                |code| comb(code, entry, turn),
                |code| spiral(code, entry, turn),
            ),
        }
    });
}

/// The paper's one path, which can be all Doubles.
///
/// ```text
///        7
///       8 6
///      9 · 5
///  →  1 2 3 4
/// ```
fn spiral(code: &mut Assembler, entry: Direction, turn: u8) {
    code.stroke(Stroke::Face(entry));
    code.until(Condition::Zero(SIDE), |code| {
        code.run(SIDE, Stroke::Down);
        code.stroke(Stroke::Turn(2 * turn));
        code.subtract(SIDE, 1);
    });
    code.stroke(Stroke::Unpair);
    code.until(Condition::less(ROWS, SIDE), |code| {
        code.add(SIDE, 1);
        code.stroke(Stroke::Turn(4 * turn));
        code.run(SIDE, UP);
    });
}

/// Rows that hang from one side. Each settles as soon as it is full, which halves the moves.
///
/// ```text
///        ·
///       ╱ ·
///      ╱ ╱ ·
///  →  ·─·─·─·
/// ```
fn comb(code: &mut Assembler, entry: Direction, turn: u8) {
    code.run(SIDE, Stroke::Down);
    code.stroke(Stroke::Unpair);
    code.set(SIDE, 0);
    code.until(Condition::less(ROWS, SIDE), |code| {
        code.run(SIDE, Stroke::Down);
        up(code, entry.rotated(turn), SIDE);
        up(code, entry, 1);
        code.add(SIDE, 1);
    });
}

/// A third of the central triangle, to and fro from its corner up to the Leader's place `L`.
///
/// ```text
///   λ = 10       L─·─·         λ = 11    L─·─·
///                     ╲                   ╲
///               ·─·─·─·                    ·─·─·
///              ╱                                ╲
///             ·─·─·─·─·  ←                ·─·─·─·
///                                        ╱
///                                       ·─·─·─·─·  ←
/// ```
pub(super) fn trapezoid(code: &mut Assembler, scaled: &Scaled) {
    let inverted = i64::from(scaled.is_inverted());
    let shortest = scaled.term(|scale| height(scale) - inverted);
    code.set(SIDE, shortest.times(2).plus(-1));
    code.stroke(Stroke::Face(East));
    code.until(Condition::less(SIDE, shortest), |code| {
        code.run(SIDE, Stroke::Down);
        code.stroke(Stroke::Turn(3));
        code.subtract(SIDE, 1);
    });
    if scaled.is_inverted() {
        // One more row, no shorter, and half a node further west than the one below.
        code.run(shortest, Stroke::Down);
        code.stroke(Stroke::Unpair);
        code.stroke(Stroke::Turn(3));
        code.run(SIDE, UP);
        leave_row(code, [NorthWest, NorthWest]);
    }
    code.stroke(Stroke::Unpair);
    code.set(ROWS, shortest.plus(-1));
    code.until(Condition::Zero(ROWS), |code| {
        code.run(SIDE, UP);
        leave_row(code, [NorthEast, NorthWest]);
        code.add(SIDE, 1);
        code.subtract(ROWS, 1);
    });
    code.run(Term::from(SIDE).plus(1), UP);
}

/// Backs out of the first node of a row, which was entered one way if the row runs east and the
/// other if west, and faces along the row below.
fn leave_row(code: &mut Assembler, [eastward, westward]: [Direction; 2]) {
    let leave = |entered, below| {
        move |code: &mut Assembler| {
            up(code, entered, 1);
            code.stroke(Stroke::Face(below));
        }
    };
    code.either(
        Condition::Facing(East),
        leave(eastward, West),
        leave(westward, East),
    );
}
