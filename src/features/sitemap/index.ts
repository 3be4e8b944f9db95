// sitemap.xml and robots.txt. They have no settings.
export {}
