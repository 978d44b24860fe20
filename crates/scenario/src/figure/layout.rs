//! Where everything in a figure goes.

use super::Options;
use super::drawing::{Align, Colour, Drawing, Mark, Point};
use super::frame::Frame;
use crate::error::Result;
use crate::{
    Choice, Class, Goal, Node, Orientation, Outcome, Particle, Run, Target, Theme, members,
};

/// The text width of a one-column article.
const WIDTH: f64 = 345.0;
const MARGIN: f64 = 8.0;
const TEXT: f64 = 7.5;
const LINE: f64 = 11.0;
/// Between neighbouring nodes, so that a few particles do not become huge.
const WIDEST_PITCH: f64 = 20.0;

struct Palette {
    paper: Colour,
    ink: Colour,
    muted: Colour,
    ghost: Colour,
}

fn palette(theme: Theme) -> Palette {
    match theme {
        Theme::Light => Palette {
            paper: "#ffffff",
            ink: "#22272b",
            muted: "#62696f",
            ghost: "#e4e1d9",
        },
        Theme::Dark => Palette {
            paper: "#12171b",
            ink: "#e8e4da",
            muted: "#9aa3aa",
            ghost: "#283037",
        },
    }
}

/// One moment's particles, and the outline behind them.
struct Panel<'a> {
    particles: Vec<Particle>,
    outline: &'a [Node],
}

impl<'a> Panel<'a> {
    fn of(run: &'a Run, options: &Options) -> Panel<'a> {
        let is_shown = options.outline && run.outcome() != Some(Outcome::Formed);
        Panel {
            particles: run.particles().collect(),
            outline: if is_shown { run.outline() } else { &[] },
        }
    }

    fn frame(&self, upright: Option<Orientation>, room: Point) -> Frame {
        let bodies = self
            .particles
            .iter()
            .flat_map(|particle| [Some(particle.head), particle.tail])
            .flatten();
        let nodes: Vec<Node> = bodies.chain(self.outline.iter().copied()).collect();
        Frame::fit(&nodes, upright, room, WIDEST_PITCH)
    }
}

struct Page<'a> {
    options: &'a Options,
    palette: Palette,
    marks: Vec<Mark>,
    /// The classes drawn so far, as bits.
    classes: u32,
    /// The height filled so far.
    depth: f64,
}

impl<'a> Page<'a> {
    fn new(options: &'a Options) -> Page<'a> {
        Page {
            options,
            palette: palette(options.theme),
            marks: Vec::new(),
            classes: 0,
            depth: MARGIN,
        }
    }

    fn panel(&mut self, panel: &Panel, frame: &Frame) {
        let centres = panel.outline.iter().map(|&node| frame.at(node)).collect();
        self.marks.push(Mark::Dots {
            colour: self.palette.ghost,
            diameter: frame.size(0.86),
            centres,
        });
        for class in Class::ALL.into_iter().filter(|class| !stands_out(*class)) {
            self.bodies(panel, frame, class);
        }
        // Closer together, edges would only darken the colours.
        if self.options.trees && frame.pitch >= 3.0 {
            let edge = |particle: &Particle| {
                Some(
                    [particle.head, particle.head.neighbour(particle.parent?)]
                        .map(|node| frame.at(node)),
                )
            };
            let ends = panel.particles.iter().filter_map(edge).collect();
            self.marks.push(Mark::Lines {
                colour: self.palette.ink,
                width: frame.pitch * 0.07,
                ends,
            });
        }
        for class in Class::ALL.into_iter().filter(|class| stands_out(*class)) {
            self.bodies(panel, frame, class);
        }
    }

    /// An expanded particle is its head and a narrower bar to its tail.
    fn bodies(&mut self, panel: &Panel, frame: &Frame, class: Class) {
        let members = || {
            panel
                .particles
                .iter()
                .filter(|particle| particle.class == class)
        };
        let centres: Vec<Point> = members().map(|particle| frame.at(particle.head)).collect();
        if centres.is_empty() {
            return;
        }
        self.classes |= 1 << class as u32;
        let ends = members()
            .filter_map(|particle| Some([frame.at(particle.head), frame.at(particle.tail?)]))
            .collect();
        self.marks.push(Mark::Lines {
            colour: class.colour(self.options.theme),
            width: frame.size(0.66),
            ends,
        });
        self.heads(class, frame.size(0.86), centres);
    }

    fn heads(&mut self, class: Class, mut diameter: f64, centres: Vec<Point>) {
        // A ring tells the few who lead from the rest in black and white too.
        if stands_out(class) {
            let ring = (diameter * 1.1).max(2.6);
            self.marks.push(Mark::Dots {
                colour: self.palette.ink,
                diameter: ring,
                centres: centres.clone(),
            });
            diameter = ring * 0.76;
        }
        self.marks.push(Mark::Dots {
            colour: class.colour(self.options.theme),
            diameter,
            centres,
        });
    }

    fn text(&mut self, colour: Colour, [x, depth]: Point, align: Align, text: String) {
        self.marks.push(Mark::Text {
            colour,
            size: TEXT,
            at: [x, -depth],
            align,
            text,
        });
    }

    fn key(&mut self) {
        const SWATCH: f64 = 6.0;
        // Fonts differ, so this is an estimate with room to spare.
        let width = |class: &Class| 2.0 * SWATCH + 6.0 + class.label().len() as f64 * TEXT * 0.5;
        let shown: Vec<Class> = Class::ALL
            .into_iter()
            .filter(|&class| self.classes >> class as u32 & 1 == 1)
            .collect();
        let rows = shown.len().div_ceil(5).max(1);
        for row in shown.chunks(shown.len().div_ceil(rows).max(1)) {
            self.depth += LINE;
            let mut x = (WIDTH - row.iter().map(width).sum::<f64>()) / 2.0 + SWATCH;
            for class in row {
                self.heads(*class, SWATCH, vec![[x, TEXT * 0.34 - self.depth]]);
                self.text(
                    self.palette.muted,
                    [x + SWATCH, self.depth],
                    Align::Left,
                    class.label().to_owned(),
                );
                x += width(class);
            }
        }
    }

    fn finish(self, title: String, width: f64) -> Drawing {
        Drawing {
            title,
            width,
            height: self.depth + MARGIN,
            background: Some(self.palette.paper),
            marks: self.marks,
        }
    }
}

fn stands_out(class: Class) -> bool {
    matches!(class, Class::Candidate | Class::Leader)
}

fn upright(run: &Run, options: &Options) -> Option<Orientation> {
    run.status().orientation.filter(|_| options.upright)
}

fn heading(run: &Run) -> String {
    match run.outcome() {
        Some(Outcome::Stopped) | None if run.stage() == 0 => "start".to_owned(),
        Some(Outcome::Stopped) | None => run.phase().name().replace('-', " "),
        Some(outcome) => outcome.word().replace('-', " "),
    }
}

pub(super) fn moment(run: &Run, options: &Options) -> Drawing {
    let (mut page, panel) = (Page::new(options), Panel::of(run, options));
    let frame = panel.frame(upright(run, options), [WIDTH - 2.0 * MARGIN, 280.0]);
    let [width, height] = frame.extent.map(|steps| steps * frame.pitch);
    let width = if options.legend {
        WIDTH
    } else {
        width + 2.0 * MARGIN
    };
    page.panel(
        &panel,
        &frame.centred_on([width / 2.0, -MARGIN - height / 2.0]),
    );
    page.depth += height;

    let name = run.scenario().target.title();
    let counts = format!(
        "n = {}, {}, round {}, {} moves",
        run.n(),
        heading(run),
        run.rounds(),
        run.moves()
    );
    if options.legend {
        page.depth += LINE * 1.5;
        let short: String = name.chars().take(28).collect();
        let dots = if short == name { "" } else { "..." };
        page.text(
            page.palette.ink,
            [WIDTH / 2.0, page.depth],
            Align::Centre,
            format!("{short}{dots}: {counts}"),
        );
        page.key();
    }
    page.finish(format!("{name}: {counts}"), width)
}

pub(super) fn strip(moments: &[Run], options: &Options) -> Drawing {
    const COLUMNS: usize = 3;
    const HEIGHT: f64 = 88.0;
    let column = (WIDTH - MARGIN) / COLUMNS as f64;
    let upright = moments.last().and_then(|run| upright(run, options));
    let mut page = Page::new(options);
    for row in moments.chunks(COLUMNS) {
        for (i, run) in row.iter().enumerate() {
            let (panel, x) = (
                Panel::of(run, options),
                MARGIN / 2.0 + column * (i as f64 + 0.5),
            );
            let frame = panel.frame(upright, [column - MARGIN, HEIGHT]);
            page.panel(&panel, &frame.centred_on([x, -page.depth - HEIGHT / 2.0]));
            let below = page.depth + HEIGHT + LINE;
            page.text(page.palette.ink, [x, below], Align::Centre, heading(run));
            page.text(
                page.palette.muted,
                [x, below + LINE * 0.85],
                Align::Centre,
                format!("round {}", run.rounds()),
            );
        }
        page.depth += HEIGHT + 2.0 * LINE + MARGIN;
    }
    page.depth -= MARGIN / 2.0;
    if options.legend {
        page.key();
    }
    let name = moments.first().map(|run| run.scenario().target.title());
    page.finish(
        format!("{}: phase by phase", name.unwrap_or_default()),
        WIDTH,
    )
}

pub(super) fn target(target: &Target, options: &Options) -> Result<Drawing> {
    const SIDE: f64 = 72.0;
    /// Enough of a family to recognise it.
    const SAMPLE: usize = 150;
    let colour = Class::Settled.colour(options.theme);
    let frame = |nodes: &[Node]| {
        Frame::fit(nodes, None, [SIDE; 2], SIDE).centred_on([SIDE / 2.0, -SIDE / 2.0])
    };
    let marks = match target.program.as_ref().map(|_| target.goal()).transpose()? {
        Some(Goal::Family(family)) => {
            let nodes = members(&family, SAMPLE).pop().unwrap_or(vec![Node::ORIGIN]);
            let frame = frame(&nodes);
            let centres = nodes.iter().map(|&node| frame.at(node)).collect();
            vec![Mark::Dots {
                colour,
                diameter: frame.size(1.1),
                centres,
            }]
        }
        _ => {
            let shape = target.drawing()?;
            let frame = frame(shape.nodes());
            let corners = shape
                .triangles()
                .iter()
                .map(|corners| corners.map(|node| frame.at(node)))
                .collect();
            let ends = shape
                .edges()
                .iter()
                .map(|ends| ends.map(|node| frame.at(node)))
                .collect();
            vec![
                Mark::Faces { colour, corners },
                Mark::Lines {
                    colour,
                    width: frame.size(0.25).min(2.5),
                    ends,
                },
            ]
        }
    };
    Ok(Drawing {
        title: target.title(),
        width: SIDE,
        height: SIDE,
        background: None,
        marks,
    })
}
