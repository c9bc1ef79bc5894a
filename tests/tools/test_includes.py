from pathlib import Path

import includes
from builds import ROOT
from fixtures import ToolTest


class DirectionOfIncludes(ToolTest):
    def test_the_check_refuses_each_kind_of_wrong_include(self) -> None:
        for path, header in (("src/raster/a.c", '"api/context.h"'), ("src/api/a.c", '"dispatch.h"'),
                             ("src/api/a.c", "<unistd.h>"), ("src/raster/a.c", "<immintrin.h>"),
                             ("src/base/a.c", '"../api/context.h"'), ("tools/a.c", '"base/log.h"')):
            fault = includes.judge(Path(path), header[0] == "<", header[1:-1], ROOT)
            self.assertTrue(fault, header)

    def test_the_check_names_the_line(self) -> None:
        source = Path("src/pixel/a.c")
        (self.folder / source).parent.mkdir(parents=True)
        (self.folder / source).write_text('#include "base/log.h"\n#include "texture/sampler.h"\n')
        self.assertEqual(list(includes.faults(self.folder, [source])),
                         ["src/pixel/a.c:2: texture/sampler.h: texture is above pixel"])
