//! What a flush is held against.

use lcdkit::panel::{Panel, Tile};

use crate::{Error, Module, Sim, block_on};

impl Module {
    /// The bus writes with which lcdkit changes every byte of such a module. They are counted on a panel
    /// of their own, and the thread's clock moves on meanwhile.
    pub fn full_redraw_writes(self) -> Result<u64, Error> {
        let sim = Sim::new(self);
        match self.cells() {
            Some(_) => redraw(sim.character_panel()?),
            None => redraw(sim.graphic_panel()?),
        }
        .map_err(|cause| Error::new(format!("a full redraw failed: {cause:?}")))?;
        Ok(sim.last_flush_writes())
    }
}

fn redraw<P: Panel>(mut panel: P) -> Result<(), P::Error> {
    block_on(panel.present())?;
    let unit = if P::CELLS { 1 } else { 8 };
    let size = panel.extent();
    let [columns, rows] = [size.width, size.height].map(|side| side.div_ceil(unit) as usize);
    for row in 0..rows {
        for column in 0..columns {
            // No byte is blank, and no two chips of an NT7108 can share one.
            let dots: u8 = [0x55, 0x33, 0x0F, 0x66][column / 8 % 4];
            let block = std::array::from_fn(|x| if x % 2 == 0 { dots } else { !dots });
            match P::CELLS {
                true => panel.put_cell(column, row, 'x', None),
                false => panel.put_tile(Tile::new(column, row, &[block])),
            }
        }
    }
    block_on(panel.present())
}
