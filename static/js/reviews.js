// Comments pinned to the lines of a sheet.
