format: jb-book
root: book/index
parts:
  - caption: The paper
    chapters:
      - file: book/semiring
      - file: book/two-buses
      - file: book/partial-synchronicity
      - file: book/waiting-times
      - file: book/example
      - file: book/conclusion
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
