// The pages that lead from a post's other addresses to the post. They have no settings.
export {}
