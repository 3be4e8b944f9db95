import type { Generated } from '../plan/lists.ts'
import type { PlacedPost } from '../plan/posts.ts'
import type { Tree } from '../site/tree.ts'

export const geminiFiles: (posts: readonly PlacedPost[], tree: Tree) => Generated[] = () => []
