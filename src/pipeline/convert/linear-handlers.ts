// remark-rehype looks through all of an item's or a row's siblings, which is quadratic in a long list or table.
import type { List, ListItem, Table, TableRow } from 'mdast'
import { defaultHandlers, type Options } from 'remark-rehype'

const emptied = new WeakMap<List, List>()

/** The list without its items, but as loose as they make it. */
function standInFor(list: List): List {
  const isLoose = (item: ListItem): boolean => item.spread ?? item.children.length > 1
  const standIn = emptied.get(list) ?? {
    type: 'list',
    spread: Boolean(list.spread) || list.children.some(isLoose),
    children: [],
  }
  emptied.set(list, standIn)
  return standIn
}

/** They give the same HTML as the default ones. */
export const LINEAR_HANDLERS: Options['handlers'] = {
  listItem: (state, item: ListItem, parent) =>
    defaultHandlers.listItem(state, item, parent?.type === 'list' ? standInFor(parent) : parent),
  tableRow(state, row: TableRow, parent) {
    const table: Table | undefined =
      parent?.type === 'table' ? { type: 'table', align: parent.align, children: [parent.children[0], row] } : undefined
    return defaultHandlers.tableRow(state, row, table ?? parent)
  },
}
