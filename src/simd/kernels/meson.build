# Compiles kernel_sources once for each instruction set, and adds the results to library_parts.

instruction_sets = {'c': ['-DLANES=1', '-fno-tree-vectorize']}
if host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': ['-DLANES=4']}
else
  sse2 = ['-msse2', '-mfpmath=sse']
  avx2 = sse2 + ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt', '-mprfchw']
  instruction_sets += {
    'sse2': ['-DLANES=4'] + sse2,
    'avx2': ['-DLANES=8'] + avx2,
    'avx512': ['-DLANES=16', '-mavx512bw', '-mavx512dq', '-mavx512vl'] + avx2,
  }
endif

kernel_args = cc.get_supported_arguments(
  '-fno-strict-aliasing', # a plane is read as vectors and as words, of floats and of integers
  '-fexcess-precision=fast', # the x87 is set to round as it goes
  '-fno-var-tracking', # it doubles the time to compile the many inlined copies
  '-Wno-psabi', # no vector crosses a public call
)

# Unoptimised, each inlined copy has variables of its own, and they overflow a Windows stack.
if on_windows and get_option('optimization') == '0'
  kernel_args += '-O1'
endif

if get_option('b_sanitize') != 'none'
  kernel_args += '-DSANITIZED'
endif

foreach name, args : instruction_sets
  library_parts += static_library(
    'kernels_' + name,
    kernel_sources,
    generated_headers,
    c_args: library_c_args + kernel_args + args + ['-DISA_SUFFIX=' + name],
    include_directories: library_includes,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
