"""Files that are not plain tables, each turned into the rows and headings of one."""
