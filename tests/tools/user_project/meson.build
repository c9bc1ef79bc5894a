project('user', 'c')

executable('user', 'user.c', dependencies: dependency('candela'))
