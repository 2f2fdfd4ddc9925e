"""Read a pair as people really save it. Nothing that is read is ever run.

The steps, each in a module of its own:

1. `decode` unpacks the bytes and turns them into text.
2. `plain`, `lists`, `latex`, `oa` or `workbook` splits that into the `lines` that they share.
   For `lists`, `dialects` rewrites other notations, and `code` reviews what stands around them.
3. `gather` collects the rows into tables, and `statements` the parameters that the text claims.
   `mistyped` keeps a mistyped row from passing for a title or a header.
4. `layout` finds the two arrays among the tables, and `columns` tells symbols from the rest.
5. `symbols` maps cells to numbers; `interpretation` and `ambiguities` settle the rest.

`read` runs them in turn. Each notes what it decided, and refuses where it would have to guess.
"""
