title: redopress
description: A static site generator built on redo
id: urn:uuid:5b0f1c52-6a1e-4f0b-9d43-0c7e2a8d91b6
url: http://localhost/
defaultTag: notes
nav:
  - Start: /start.html
  - Writing: /writing.html
  - Publishing: /publishing.html
