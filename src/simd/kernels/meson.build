# Compiles kernel_sources once for each instruction set, and adds the results to library_parts.
