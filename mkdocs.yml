site_name: The ARPA Catalogue
site_description: Exact values, proofs and arrays for alphabet reduction pairs of arrays
site_author: The ARPA Catalogue contributors
copyright: The ARPA Catalogue contributors. Data under CC BY 4.0, code under the MIT licence.

# The publisher supplies these; see docs/publishing.md.
site_url: !ENV [SITE_URL, null]
repo_url: !ENV [REPO_URL, null]
edit_uri: ""

theme:
  name: material
  custom_dir: docs/theme
  font: false # web fonts would be a request to another site
  favicon: assets/icon.svg
  logo: assets/icon.svg
  icon: { search: short/search, previous: short/back, close: short/close } # each page repeats them
  features: [navigation.tabs, navigation.prune, content.code.copy]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: { icon: short/moon, name: Switch to dark mode }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: { icon: short/sun, name: Switch to light mode }

extra_css: [assets/site.css, assets/data.css, assets/view.css]
extra_javascript:
  - { path: assets/scripts/main.js, type: module }

plugins:
  - arpa-catalog
  - search:
      separator: '[\s\-,()/]+'

markdown_extensions:
  - attr_list
  - tables
  - pymdownx.highlight: { use_pygments: false }
  - pymdownx.superfences
  - pymdownx.arithmatex: { generic: true }
  - arpa-catalog # typesets the formulas
  - toc: { permalink: true, permalink_title: Link to this section }

validation:
  nav: { omitted_files: warn }
  links: { anchors: warn, unrecognized_links: warn }

# The site needs neither the theme's source maps, nor its search in other languages.
exclude_docs: |
  /theme/
  *.map
  /assets/javascripts/lunr/

# Each page repeats the navigation, so thousands of entries must stay out of it.
not_in_nav: |
  /arpa/
  /tables/k*/
  /bases/p*/
  /records/k*/
  /releases/*/

nav:
  - Home: index.md
  - Find: find/index.md
  - Check: check/index.md
  - Browse:
      - Tables of γ: tables/index.md
      - Formulas for γ: formulas/index.md
      - γ for any triple: calculator/index.md
      - Any design: view/index.md
      - Any proof: proof/index.md
      - Optimal bases: bases/index.md
      - The smallest ARPAs: records/index.md
      - CPAs beside ARPAs: records/cpa/index.md
      - Relaxed optima: relaxed-table/index.md
      - Open problems: open-problems/index.md
  - Learn:
      - Definitions: definitions.md
      - Method: method.md
      - Small optimal pairs: steps.md
      - Pairs made of whole types: types.md
      - Lower bounds on rows: bounds.md
      - Constraint satisfaction: csp.md
      - Relaxed ARPAs: relaxed.md
      - No repeated rows: unrepeated.md
      - The catalogue's theorems: theorems/index.md
      - Notes on the paper: paper-notes.md
  - Download:
      - Downloads: downloads/index.md
      - Taking a selection: selections.md
      - File formats: formats.md
      - The catalogue's data: data-files.md
  - Cite:
      - How to cite: cite/index.md
      - Releases: releases/index.md
      - Sources: sources/index.md
      - Completeness: completeness/index.md
      - Reliability: reliability/index.md
      - What stays stable: stability.md
  - Software:
      - Getting the package: install/index.md
      - Commands: commands.md
      - Verifying a file: verify.md
      - How a file is read: reading.md
      - Python: python.md
      - Searching: search.md
      - Contributing a record: contributing.md
      - Publishing the site: publishing.md
      - Architecture: architecture.md
      - Performance: performance.md
      - Changelog: changelog.md
