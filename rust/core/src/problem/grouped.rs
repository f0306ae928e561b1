//! Many short lists in one block of memory (compressed sparse rows).

#[derive(Clone, Debug)]
pub struct Grouped<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Grouped<T> {
    /// Each item comes after the number of its group. Items of a group keep their order.
    pub fn new(groups: usize, numbered: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; groups + 1];
        numbered.clone().for_each(|(group, _)| starts[group + 1] += 1);
        (0..groups).for_each(|group| starts[group + 1] += starts[group]);
        let (mut items, mut next) = (vec![T::default(); starts[groups] as usize], starts.clone());
        numbered.for_each(|(group, item)| {
            items[next[group] as usize] = item;
            next[group] += 1;
        });
        Self { starts, items }
    }

    /// Of all groups together.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn get(&self, group: usize) -> &[T] {
        &self.items[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}
