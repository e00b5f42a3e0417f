format: jb-book
root: book/index
parts:
  - caption: The paper, by section
    chapters:
      - file: book/semiring
        title: §2 The arithmetic of waiting
      - file: book/two-buses
        title: §3 Two buses, two extremes
      - file: book/partial-synchronicity
        title: §4 Waiting only sometimes
      - file: book/waiting-times
        title: §5 Who waits, and for how long?
      - file: book/example
        title: §6 A worked example
      - file: book/conclusion
        title: §7 What we have learned
  - caption: Checking it, and going further
    chapters:
      - file: book/does-the-paper-hold
      - file: book/random-arrivals
      - file: book/anything-better
      - file: book/good-timetables
      - file: book/more-buses
  - caption: Your turn
    chapters:
      - file: book/your-network
      - file: book/try-it
      - file: book/api
      - file: book/source
      - file: book/about
