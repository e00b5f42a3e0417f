title: Partial Synchronicity
author: the Partial Synchronicity developers, after a paper by Michael Mc Gettrick
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, build]

execute:
  execute_notebooks: force
  timeout: 180
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

latex:
  use_jupyterbook_latex: true
  latex_documents:
    targetname: partial-synchronicity.tex

sphinx:
  recursive_update: true
  extra_extensions: [sphinx.ext.autodoc]
  local_extensions:
    book._ext: .
  config:
    language: en
    templates_path: [book/_templates]
    html_math_renderer: katex
    html_favicon: book/_static/icon.svg
    html_context: {default_mode: auto}
    html_theme_options:
      navbar_persistent: []  # or two search boxes show
      article_header_end: [code-switch.html, article-header-buttons.html]
      logo: {text: Partial Synchronicity}
    # Panels are live through the site's own worker, not through a widget manager from a CDN.
    nb_mime_priority_overrides: [[html, application/vnd.jupyter.widget-view+json, null]]
    nb_ipywidgets_js: {}
    nb_render_markdown_format: myst
    nb_execution_show_tb: true
    nb_execution_raise_on_error: true
    autodoc_member_order: bysource
    autodoc_typehints: none
    default_role: code
    latex_elements:
      papersize: a4paper
      pointsize: 11pt
      sphinxsetup: "hmargin=2.6cm, vmargin=2.3cm, verbatimwithframe=false, verbatimhintsturnover=false,
        TitleColor={gray}{0.1}, InnerLinkColor={rgb}{0,0.41,0.65}"
      maketitle: |
        \makeatletter\gdef\@author{The Partial Synchronicity developers\\
        after a paper by Michael Mc Gettrick}\makeatother\sphinxmaketitle
      extraclassoptions: openany,oneside
      fncychap: ""
      tableofcontents: \renewcommand{\contentsname}{Contents}\sphinxtableofcontents \chapter{Should a bus wait?}
      fvset: \fvset{fontsize=\footnotesize}
      printindex: ""
      makeindex: ""
    latex_table_style: [booktabs]
    latex_domain_indices: false
