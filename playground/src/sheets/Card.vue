<template>
  <article><slot /></article>
</template>

<style lang="scss" scoped>
$width: 18rem;

article {
  width: $width;
}

:export {
  width: $width;
}
</style>
