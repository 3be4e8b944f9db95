# Prints what feedparser makes of each file, as JSON.
import json
import sys

import feedparser

def read(path):
    feed = feedparser.parse(path, sanitize_html=False, resolve_relative_uris=False)
    return {'error': str(feed.get('bozo_exception', '')), 'version': feed.version, 'feed': feed.feed, 'entries': feed.entries}

json.dump([read(path) for path in sys.argv[1:]], sys.stdout)
